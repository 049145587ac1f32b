#include "core/simulation/scenario.h"

#include <fmt/format.h>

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

std::span<const dive::Parameter<Sensing>> sensorParameters() {
    // clang-format off
    static const std::vector<dive::Parameter<Sensing>> parameters{
        {&Sensing::dropouts, {"sensors.dropouts", "Dropouts", "", 0, 1, "The share of pencil beams' echoes that are lost."}},
        {&Sensing::outliers, {"sensors.outliers", "Outliers", "", 0, 1,
            "The share of the rest that come from something else, at any range."}},
        {&Sensing::grazing, {.key = "sensors.grazing", .label = "Grazing",
            .help = "Whether pencil beams lose echoes from rock that they meet at a shallow angle."}},
        {&Sensing::multipath, {"sensors.multipath", "Multipath", "", 0, 1,
            "How often a slanting pencil beam echoes from its second bounce; how loud a scanning sonar's ghosts are."}},
        {&Sensing::dvlRange, {"sensors.dvl_range", "DVL range", "m", 0, 1000,
            "Bottom lock needs three of four beams on rock within this. At 0, it is never lost."}},
        {&Sensing::inertialDrift, {"sensors.inertial_drift", "Inertial drift", "m/s", 0, 5,
            "How far the inertial velocity wanders. At 0, there is none."}},
        {&Sensing::scanningRange, {"sensors.scanning_range", "Scanning range", "m", 0, 200,
            "The scanning sonar's first range. At 0, there is none."}},
        {&Sensing::fish, {"sensors.fish", "Fish", "", 0, 1000, "How many swim within the scanning sonar's first range of the start."}},
        {&Sensing::enduranceHours, {"sensors.endurance", "Endurance", "h", 0.001, 1000, "How long the battery lasts."}},
        {&Sensing::targetRange, {"sensors.target_range", "Target range", "m", 0, 2000,
            "How far the target sonar sees. At 0, there is none."}},
        {&Sensing::targetFan, {"sensors.target_fan", "Target fan", "deg", 1, 360, "How wide it sees, about the bow."}},
        {&Sensing::targetSonar, {.key = "sensors.target_sonar", .label = "Target sonar",
            .help = "It reports features, features with their ids, or a hydrophone array's contacts and sound.",
            .choices = {"features", "labelled", "array"}}},
        {&Sensing::targetMisses, {"sensors.target_misses", "Target misses", "", 0, 1,
            "The share of targets in view that a ping misses."}},
        {&Sensing::clutter, {"sensors.clutter", "Clutter", "", 0, 100, "False targets in a ping, on average."}},
        {&Sensing::beaconRange, {"sensors.beacon_range", "Beacon range", "m", 0, 10'000,
            "How far transponders are heard, with the dropouts and outliers above. At 0, they are not."}},
    };
    // clang-format on
    return parameters;
}

Pose Scenario::start() const {
    return route ? route->poseAt(0)
                 : Pose{{vehicle.start.north, vehicle.start.east, startDepth}, {.yaw = vehicle.start.yaw}};
}

void Scenario::setStart(const Pose& pose) {
    vehicle.start.north = pose.position.x();
    vehicle.start.east = pose.position.y();
    vehicle.start.yaw = pose.attitude.yaw;
    startDepth = pose.position.z();
}

void Scenario::carry() {
    const Pose first = start();
    const double cruise = vehicle.handling.speed;
    Route way(first.position, first.attitude.yaw);
    for (const dive::Step& step : plan.steps) {
        if (const auto* waypoint = std::get_if<dive::Waypoint>(&step); waypoint != nullptr && waypoint->spin) {
            way.spinTo(waypoint->place(), waypoint->speed.value_or(cruise), *waypoint->spin);
        } else if (waypoint != nullptr) {
            way.goTo(waypoint->place(), waypoint->speed.value_or(cruise));
        } else if (std::holds_alternative<dive::Return>(step)) {
            way.spinTo(first.position, cruise, degrees(5));
        } else {
            throw Error(fmt::format("{}: a carried vehicle cannot do {}", name, dive::kindOf(step).name));
        }
    }
    route = std::move(way);
}

std::vector<WorldVector> Scenario::landmarks() const {
    std::vector<WorldVector> all = targets;
    all.insert(all.end(), transponders.begin(), transponders.end());
    return all;
}

Pose Scenario::swayed(Pose pose, double seconds) const {
    pose.attitude.roll = sway * std::sin(seconds / 3.7);
    pose.attitude.pitch = sway * std::sin(seconds / 5.9);
    return pose;
}

} // namespace cenote::simulation
