#include "core/simulation/sensors/sensors.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

/// An array's rows tell elevation this many times worse than their length tells azimuth.
constexpr double kElevationNoise = 3;

constexpr double kBlindRange = 2;

int drawPoisson(double mean, Random& random) {
    int count = -1;
    double waited = 0;
    while (waited <= mean) {
        waited -= std::log1p(-random.uniform());
        ++count;
    }
    return count;
}

Angle bearingOf(const WorldVector& sight, const Pose& pose) {
    return (radians(std::atan2(sight.y(), sight.x())) - pose.attitude.yaw).wrapped();
}

double noisyRange(const Scenario& scenario, double range, Random& random) {
    return std::max(range * (1 + scenario.errors.rangeScale) + scenario.vehicle.noise.range * random.normal(), 0.0);
}

dive::Reading readingOf(const Scenario& scenario, const Pose& pose, const TargetEcho& echo, Random& random) {
    const Angle noise = scenario.vehicle.noise.bearing;
    if (scenario.sensing.targetSonar == Sensing::TargetSonar::Array) {
        const auto exact = dive::ContactReading::at(pose.rotation().inverse() * echo.sight);
        return dive::ContactReading{
            noisyRange(scenario, exact.range, random), exact.azimuth + noise * random.normal(),
            std::clamp(exact.elevation + noise * (kElevationNoise * random.normal()), degrees(-90), degrees(90))};
    }
    return dive::FeatureReading{
        noisyRange(scenario, echo.sight.head<2>().norm(), random),
        bearingOf(echo.sight, pose) + noise * random.normal(),
        scenario.sensing.targetSonar == Sensing::TargetSonar::Labelled ? echo.id : std::nullopt};
}

std::optional<dive::BeaconReading> senseBeacon(const Scenario& scenario, const Pose& pose, std::int64_t second,
                                               Random& random) {
    if (scenario.transponders.empty()) {
        return std::nullopt;
    }
    const std::int64_t turn = second % std::ssize(scenario.transponders);
    const double range = (scenario.transponders[turn] - pose.position).norm();
    if (range > scenario.sensing.beaconRange || random.chance(scenario.sensing.dropouts)) {
        return std::nullopt;
    }
    return dive::BeaconReading{dive::TargetId{static_cast<std::int32_t>(turn + 1)},
                               random.chance(scenario.sensing.outliers)
                                   ? random.uniform(0, scenario.sensing.beaconRange)
                                   : noisyRange(scenario, range, random)};
}

} // namespace

std::vector<TargetEcho> targetEchoes(const Scenario& scenario, const Pose& pose, std::int64_t second) {
    const Sensing& sensing = scenario.sensing;
    std::vector<TargetEcho> echoes;
    if (sensing.targetRange <= kBlindRange) {
        return echoes;
    }
    Random random = randomFor(Stream::Targets, scenario.seed, second);
    for (std::int32_t id = 0; id < std::ssize(scenario.targets); ++id) {
        const WorldVector sight = scenario.targets[id] - pose.position;
        const double range = sight.head<2>().norm();
        if (range > kBlindRange && range < sensing.targetRange &&
            2 * std::abs(bearingOf(sight, pose).radians()) < sensing.targetFan.radians() &&
            !random.chance(sensing.targetMisses)) {
            echoes.push_back({sight, dive::TargetId{id}});
        }
    }
    for (int left = drawPoisson(sensing.clutter, random); left > 0; --left) {
        const Angle way = pose.attitude.yaw + sensing.targetFan * random.uniform(-0.5, 0.5);
        const Angle dip = degrees(random.uniform(-30, 0));
        echoes.push_back({directionOf<WorldFrame>(way, dip) * random.uniform(kBlindRange, sensing.targetRange), {}});
    }
    std::ranges::sort(echoes, {}, [](const TargetEcho& echo) { return echo.sight.squaredNorm(); });
    return echoes;
}

std::vector<dive::Reading> senseLandmarks(const Scenario& scenario, const Pose& pose, std::int64_t second) {
    Random random = randomFor(Stream::Beacons, scenario.seed, second);
    std::vector<dive::Reading> readings;
    for (const TargetEcho& echo : targetEchoes(scenario, pose, second)) {
        readings.push_back(readingOf(scenario, pose, echo, random));
    }
    if (const std::optional<dive::BeaconReading> beacon = senseBeacon(scenario, pose, second, random)) {
        readings.emplace_back(*beacon);
    }
    return readings;
}

} // namespace cenote::simulation
