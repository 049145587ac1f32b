#include "core/simulation/scenario.h"

#include "core/simulation/streams.h"

namespace cenote::simulation {

ConstantErrors drawErrors(const dive::VehicleProfile::Noise& noise, int seed) {
    Random random = randomFor(Stream::Errors, seed);
    return {.velocityScale = noise.velocityScale * random.normal(),
            .velocityAlignment = noise.velocityAlignment * random.normal(),
            .velocityBias = {noise.velocityBias * random.normal(), noise.velocityBias * random.normal(), 0},
            .rangeScale = noise.rangeScale * random.normal()};
}

dive::VehicleProfile arrayVehicle() {
    constexpr int kBeamsInCircle = 18;
    dive::VehicleProfile vehicle{.hullRadius = 1};
    for (int circle = 0; circle < 3; ++circle) {
        for (int index = 0; index < kBeamsInCircle; ++index) {
            const Angle round = degrees(360.0 * (index + 0.5) / kBeamsInCircle);
            BodyVector direction;
            direction[circle] = round.cos();
            direction[(circle + 1) % 3] = round.sin();
            vehicle.beams.push_back({.id = dive::BeamId{circle * kBeamsInCircle + index},
                                     .position = direction * vehicle.hullRadius,
                                     .azimuth = radians(std::atan2(direction.y(), direction.x())),
                                     .elevation = radians(-std::asin(direction.z())),
                                     .width = degrees(2),
                                     .maxRange = 100});
        }
    }
    return vehicle;
}

} // namespace cenote::simulation
