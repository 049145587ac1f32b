#include "core/simulation/sensors/sensors.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr double kLongestAltitude = 60;

/// A DVL has four beams, this far from its axis. Each needs rock that is not too near, nor too oblique.
constexpr Angle kJanusAngle = degrees(30);
constexpr Angle kMostObliqueLock = degrees(80);
constexpr double kShortestLock = 0.1;

/// One that is tilted further looks at walls, and gives no altitude.
constexpr Angle kSteepestAltimeter = degrees(45);

dive::AttitudeReading senseAttitude(const dive::VehicleProfile& vehicle, const Pose& pose, Random& random) {
    const auto [roll, pitch, yaw] = Attitude::fromMatrix(pose.attitude.matrix() * vehicle.imu.attitude.matrix());
    return {{roll + vehicle.noise.tilt * random.normal(), pitch + vehicle.noise.tilt * random.normal(),
             yaw + vehicle.noise.yaw * random.normal()}};
}

bool hasBottomLock(const Scenario& scenario, const Pose& pose) {
    const Mounting& dvl = scenario.vehicle.dvl;
    int locked = 0;
    for (int beam = 0; beam < 4; ++beam) {
        const auto own = directionOf<SensorFrame>(degrees(45 + 90 * beam), kJanusAngle - degrees(90));
        const WorldVector direction = pose.rotation() * (dvl.rotation() * own);
        const auto hit = firstHit(scenario.world, pose.toWorld(dvl.position), direction, scenario.sensing.dvlRange);
        const bool usable = hit && !hit->surface && hit->range > kShortestLock;
        locked += usable && -direction.dot(hit->normal) > kMostObliqueLock.cos() ? 1 : 0;
    }
    return locked >= 3;
}

dive::VelocityReading senseVelocity(const Scenario& scenario, const Moment& moment, Random& random) {
    if (scenario.sensing.dvlRange > 0 && !hasBottomLock(scenario, moment.pose)) {
        return {.bottomLock = false};
    }
    const Mounting& dvl = scenario.vehicle.dvl;
    const ConstantErrors& errors = scenario.errors;
    const BodyVector unbiased = moment.pose.rotation().inverse() * moment.dvlVelocity - errors.velocityBias;
    const BodyVector measured(turnBy(-errors.velocityAlignment).matrix * unbiased.plain() / (1 + errors.velocityScale));
    const SensorVector noise{random.normal(), random.normal(), random.normal()};
    dive::VelocityReading reading{dvl.rotation().inverse() * measured + noise * scenario.vehicle.noise.velocity};
    if (dvl.attitude.matrix()(2, 2) > kSteepestAltimeter.cos()) {
        reading.altitude = scenario.world.castRay(moment.pose.toWorld(dvl.position), {0, 0, 1}, kLongestAltitude);
    }
    return reading;
}

/// The error is a few slow swings, the longest near the Schuler period.
dive::InertialReading senseInertial(const Scenario& scenario, const Moment& moment) {
    Random phases = randomFor(Stream::Inertial, scenario.seed);
    WorldVector error;
    for (int axis = 0; axis < 3; ++axis) {
        for (const double share : {1.0, 0.4, 0.15}) {
            constexpr double kSchulerSeconds = 5064;
            error[axis] +=
                share * degrees(360 * moment.seconds / (share * kSchulerSeconds) + phases.uniform(0, 360)).sin();
        }
    }
    return {moment.velocity + error * scenario.sensing.inertialDrift};
}

} // namespace

std::vector<dive::Reading> senseMotion(const Scenario& scenario, const Moment& moment, Random random) {
    std::vector<dive::Reading> readings{
        senseAttitude(scenario.vehicle, moment.pose, random),
        dive::DepthReading{moment.pose.position.z() + scenario.vehicle.noise.depth * random.normal()},
        senseVelocity(scenario, moment, random)};
    if (scenario.sensing.inertialDrift > 0) {
        readings.emplace_back(senseInertial(scenario, moment));
    }
    return readings;
}

} // namespace cenote::simulation
