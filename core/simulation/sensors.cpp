#include "core/simulation/sensors.h"

#include <algorithm>

#include <Eigen/Geometry>

namespace cenote::simulation {
namespace {

constexpr double kLongestAltitude = 60;
constexpr double kShortestRange = 0.1;

dive::AttitudeReading senseAttitude(const dive::VehicleProfile& vehicle, const Pose& pose, Random& random) {
    const auto [roll, pitch, yaw] = Attitude::fromMatrix(pose.attitude.matrix() * vehicle.imu.attitude.matrix());
    return {{roll + vehicle.noise.tilt * random.normal(), pitch + vehicle.noise.tilt * random.normal(),
             yaw + vehicle.noise.yaw * random.normal()}};
}

dive::VelocityReading senseVelocity(const Scenario& scenario, double seconds, const Pose& pose, Random& random) {
    constexpr double kInstant = 0.01;
    const Mounting& dvl = scenario.vehicle.dvl;
    const auto headAt = [&](double time) { return truePose(scenario, time).toWorld(dvl.position); };
    const WorldVector overGround = (headAt(seconds + kInstant) - headAt(seconds - kInstant)) / (2 * kInstant);

    const ConstantErrors& errors = scenario.errors;
    const BodyVector unbiased = pose.rotation().inverse() * overGround - errors.velocityBias;
    const BodyVector measured(turnBy(-errors.velocityAlignment).matrix * unbiased.plain() / (1 + errors.velocityScale));
    const SensorVector noise{random.normal(), random.normal(), random.normal()};
    return {.velocity = dvl.rotation().inverse() * measured + noise * scenario.vehicle.noise.velocity,
            .altitude = scenario.world.castRay(pose.toWorld(dvl.position), {0, 0, 1}, kLongestAltitude)};
}

/// An echo may come from anywhere in a beam's cone.
BodyVector directionInCone(const dive::PencilBeam& beam, Random& random) {
    const Eigen::Vector3d axis = beam.direction();
    const Eigen::Vector3d across = axis.unitOrthogonal();
    const Angle off = beam.width * (0.5 * std::sqrt(random.uniform()));
    const Angle round = degrees(random.uniform(0, 360));
    return BodyVector(axis * off.cos() + (across * round.cos() + axis.cross(across) * round.sin()) * off.sin());
}

std::optional<double> firstEcho(const World& world, const WorldVector& origin, const WorldVector& direction,
                                double reach) {
    if (direction.z() >= 0 || origin.z() > -direction.z() * reach) {
        return world.castRay(origin, direction, reach);
    }
    const double toSurface = std::max(origin.z(), 0.0) / -direction.z();
    return world.castRay(origin, direction, toSurface).value_or(toSurface);
}

std::optional<double> senseRange(const Scenario& scenario, const Pose& pose, const dive::PencilBeam& beam,
                                 Random& random) {
    if (random.chance(scenario.dropouts)) {
        return std::nullopt;
    }
    const std::optional<double> echo = firstEcho(scenario.world, pose.toWorld(beam.position),
                                                 pose.rotation() * directionInCone(beam, random), beam.maxRange);
    if (!echo) {
        return std::nullopt;
    }
    double range = *echo * (1 + scenario.errors.rangeScale) + scenario.vehicle.noise.range * random.normal();
    if (random.chance(scenario.outliers)) {
        range *= random.uniform(0.1, 2);
    }
    return range <= beam.maxRange ? std::optional(std::max(range, kShortestRange)) : std::nullopt;
}

} // namespace

Pose truePose(const Scenario& scenario, double seconds) {
    Pose pose = scenario.route.poseAt(seconds);
    pose.attitude.roll = scenario.sway * std::sin(seconds / 3.7);
    pose.attitude.pitch = scenario.sway * std::sin(seconds / 5.9);
    return pose;
}

std::vector<dive::Reading> senseMotion(const Scenario& scenario, double seconds, Random random) {
    const Pose pose = truePose(scenario, seconds);
    return {senseAttitude(scenario.vehicle, pose, random),
            dive::DepthReading{pose.position.z() + scenario.vehicle.noise.depth * random.normal()},
            senseVelocity(scenario, seconds, pose, random)};
}

std::vector<dive::Reading> senseRanges(const Scenario& scenario, double seconds, Random random) {
    const Pose pose = truePose(scenario, seconds);
    std::vector<dive::Reading> readings;
    readings.reserve(scenario.vehicle.beams.size());
    for (const dive::PencilBeam& beam : scenario.vehicle.beams) {
        readings.emplace_back(dive::RangeReading{beam.id, senseRange(scenario, pose, beam, random)});
    }
    return readings;
}

} // namespace cenote::simulation
