#include <algorithm>

#include <Eigen/Geometry>

#include "core/simulation/sensors/sensors.h"

namespace cenote::simulation {
namespace {

constexpr double kShortestRange = 0.1;

/// Between these angles from the rock's normal, echoes go from all heard to all lost.
constexpr Angle kGrazingBegins = degrees(65);
constexpr Angle kGrazingEnds = degrees(88);

/// Nearer than this to the normal, the first bounce always drowns the second.
constexpr Angle kSlanting = degrees(40);

/// An echo may come from anywhere in a beam's cone.
BodyVector directionInCone(const dive::PencilBeam& beam, Random& random) {
    const Eigen::Vector3d axis = beam.direction();
    const Eigen::Vector3d across = axis.unitOrthogonal();
    const Angle off = beam.width * (0.5 * std::sqrt(random.uniform()));
    const Angle round = degrees(random.uniform(0, 360));
    return BodyVector(axis * off.cos() + (across * round.cos() + axis.cross(across) * round.sin()) * off.sin());
}

std::optional<double> echoRange(const Scenario& scenario, const WorldVector& origin, const WorldVector& direction,
                                double reach, Random& random) {
    const Sensing& sensing = scenario.sensing;
    const std::optional<Hit> hit = firstHit(scenario.world, origin, direction, reach);
    if (!hit) {
        return std::nullopt;
    }
    const double squareness = -direction.dot(hit->normal);
    if (sensing.multipath > 0 && squareness < kSlanting.cos() && random.chance(sensing.multipath)) {
        const WorldVector bounce = origin + direction * hit->range + hit->normal * kShortestRange;
        const auto second =
            firstHit(scenario.world, bounce, direction + hit->normal * 2 * squareness, reach - hit->range);
        return second ? std::optional(hit->range + second->range) : std::nullopt;
    }
    const double lost = (kGrazingBegins.cos() - squareness) / (kGrazingBegins.cos() - kGrazingEnds.cos());
    return sensing.grazing && random.chance(lost) ? std::nullopt : std::optional(hit->range);
}

std::optional<double> senseRange(const Scenario& scenario, const Pose& pose, const dive::PencilBeam& beam,
                                 Random& random) {
    if (random.chance(scenario.sensing.dropouts)) {
        return std::nullopt;
    }
    const WorldVector direction = pose.rotation() * directionInCone(beam, random);
    const std::optional<double> echo =
        echoRange(scenario, pose.toWorld(beam.position), direction, beam.maxRange, random);
    if (!echo) {
        return std::nullopt;
    }
    double range = *echo * (1 + scenario.errors.rangeScale) + scenario.vehicle.noise.range * random.normal();
    if (random.chance(scenario.sensing.outliers)) {
        range *= random.uniform(0.1, 2);
    }
    return range <= beam.maxRange ? std::optional(std::max(range, kShortestRange)) : std::nullopt;
}

} // namespace

std::optional<Hit> firstHit(const World& world, const WorldVector& origin, const WorldVector& direction, double reach) {
    const bool surfaces = direction.z() < 0 && origin.z() <= -direction.z() * reach;
    reach = surfaces ? std::max(origin.z(), 0.0) / -direction.z() : reach;
    if (const std::optional<double> range = world.castRay(origin, direction, reach)) {
        return Hit{*range, world.rock().normalAt(origin, direction, *range)};
    }
    return surfaces ? std::optional(Hit{reach, {0, 0, 1}, /*surface=*/true}) : std::nullopt;
}

std::vector<dive::Reading> senseRanges(const Scenario& scenario, const Pose& pose, Random random) {
    std::vector<dive::Reading> readings;
    readings.reserve(scenario.vehicle.beams.size());
    for (const dive::PencilBeam& beam : scenario.vehicle.beams) {
        readings.emplace_back(dive::RangeReading{beam.id, senseRange(scenario, pose, beam, random)});
    }
    return readings;
}

} // namespace cenote::simulation
