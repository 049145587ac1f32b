#include "core/navigation/beacons/caller.h"

#include <fmt/format.h>

namespace cenote::navigation {
namespace {

/// Older ones were heard along a path that has bent too much since.
constexpr std::size_t kMostRangesCrossed = 400;

/// Of one place about another, on one axis. An error that moves or turns both alike does not count.
double relativeVariance(const Heard& one, const Heard& other, std::span<const Placement> path) {
    const double squared = (path[one.leg].position - path[other.leg].position).squaredNorm();
    const double bend = std::abs(one.wear.turnVariance - other.wear.turnVariance) / 3 +
                        std::pow(one.wear.drift - other.wear.drift, 2) / 4;
    return std::min(std::abs(one.wear.stepVariance - other.wear.stepVariance) + bend * squared / 2,
                    one.variance + other.variance);
}

} // namespace

Eigen::Vector3d sourceOf(const BeaconRange& range, const Placement& vehicle) {
    const Eigen::Vector2d level = vehicle.position.head<2>() + turning(vehicle.turn.radians()) * range.origin;
    return {level.x(), level.y(), vehicle.position.z()};
}

std::optional<Beacon> Caller::tryToPlace(std::span<const Placement> path, const BeaconFilter& filter, bool knowsDepth) {
    nextTry_ = heard_.size() + std::min(heard_.size(), kMostRangesCrossed) / 8 + 2;
    const BeaconNet net = filter.net();
    const std::vector<Heard> heard = heard_.since(heard_.size() - std::min(heard_.size(), kMostRangesCrossed));
    const Heard& middle = heard[heard.size() / 2];
    std::vector<Sphere> spheres;
    spheres.reserve(heard.size());
    for (const Heard& one : heard) {
        const double shared = relativeVariance(one, middle, path);
        spheres.push_back(
            {sourceOf(one.range, path[one.leg]), one.range.range, net.noise * net.noise + shared, shared});
    }
    // Ranges from one depth cannot tell above from below, and transponders stand on the bottom.
    std::vector<Sphere> byRadius = spheres;
    const auto near = byRadius.begin() + std::ssize(byRadius) / 10;
    std::ranges::nth_element(byRadius, near, {}, &Sphere::radius);
    const double below = knowsDepth ? near->radius / 10 : 0;
    const CrossingPrior prior{near->centre.z() + below, 3 * below, net.scale, filter.scaleSigma()};

    crossing_ = cross(spheres, prior);
    if (!crossing_ || !crossing_->firm) {
        return std::nullopt;
    }
    const Eigen::Vector3d& point = crossing_->point;
    return Beacon{point, {point.x(), point.y(), prior.depth}, {kUnknownSigma, kUnknownSigma, prior.depthSigma}};
}

std::optional<Landmark> Caller::guess() const {
    if (!crossing_) {
        return std::nullopt;
    }
    Landmark landmark{heard_.back().range.id, Landmark::Kind::Beacon, WorldVector(crossing_->point),
                      crossing_->covariance, std::nullopt};
    landmark.covariance.diagonal().array() += heard_.back().variance;
    if (crossing_->mirror) {
        const Eigen::Vector2d apart = (*crossing_->mirror - crossing_->point).head<2>();
        landmark.mirror = WorldVector(*crossing_->mirror);
        landmark.covariance += apart * apart.transpose() / 2;
    }
    return landmark;
}

std::string Caller::whyUnplaced() const {
    if (!crossing_ || !crossing_->mirror) {
        return fmt::format("could not be placed well from its {} ranges", heard_.size());
    }
    return fmt::format(
        "is ambiguous, as the track was too straight: it is at {:.1f} m north, {:.1f} m east, or across "
        "the track at {:.1f} m north, {:.1f} m east",
        crossing_->point.x(), crossing_->point.y(), crossing_->mirror->x(), crossing_->mirror->y());
}

} // namespace cenote::navigation
