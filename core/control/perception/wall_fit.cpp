#include "core/control/perception/wall_fit.h"

#include <Eigen/Cholesky>
#include <Eigen/Geometry>

#include "core/foundation/quantile.h"

namespace cenote::control {
namespace {

constexpr Angle kFlattestWall = degrees(55); ///< Of its normal, from the level.
constexpr Angle kSeedHalfWidth = degrees(22);

/// Beams that slant down to a flat floor give a ring of echoes that looks like a round wall.
constexpr Angle kSeedHalfHeight = degrees(6);

constexpr int kSeeds = 18;
constexpr int kRoundsForSeed = 4;

/// The summed weight of the echoes that makes a wall.
constexpr double kLeastSupport = 3;

/// Echoes fade over this long, so that drift in the pose does not blur the wall.
constexpr double kFadingSeconds = 10;

/// A wall behind must be nearer by this share to be chosen over one ahead.
constexpr double kFavourAhead = 0.1;

/// The upright wall that the echoes in one direction would have come from.
std::optional<WallPatch> seedTowards(const Surroundings& surroundings, const WorldVector& place, Angle bearing) {
    const WorldVector axis = directionOf<WorldFrame>(bearing);
    const double leastCosine = kSeedHalfWidth.cos();
    const double steepest = kSeedHalfHeight.sin();
    std::vector<double> distances;
    for (const Surroundings::Echo& echo : surroundings.echoes()) {
        const WorldVector offset = echo.seenFrom(place);
        if (offset.dot(axis) > leastCosine * offset.norm() && std::abs(offset.z()) < steepest * offset.norm()) {
            distances.push_back(offset.dot(axis));
        }
    }
    if (static_cast<double>(distances.size()) < kLeastSupport) {
        return std::nullopt;
    }
    std::optional<WallPatch> wall = WallPatch{place + axis * quantileOf(std::move(distances), 0.5), axis};
    for (int round = 0; wall && round < kRoundsForSeed; ++round) {
        wall = fitWall(surroundings, place, *wall);
    }
    return wall;
}

} // namespace

std::optional<WallPatch> findWall(const Surroundings& surroundings, const Pose& pose, std::optional<Angle> bearing) {
    if (bearing) {
        return seedTowards(surroundings, pose.position, *bearing);
    }
    const auto cost = [&](const WallPatch& wall) {
        return wall.distanceFrom(pose.position) *
               (1 + kFavourAhead * (1 - (wall.facing() - pose.attitude.yaw).cos()) / 2);
    };
    std::optional<WallPatch> best;
    for (int seed = 0; seed < kSeeds; ++seed) {
        const auto wall = seedTowards(surroundings, pose.position, pose.attitude.yaw + degrees(360.0 * seed / kSeeds));
        if (wall && (!best || cost(*wall) < cost(*best))) {
            best = wall;
        }
    }
    return best;
}

std::optional<WallPatch> fitWall(const Surroundings& surroundings, const WorldVector& place, const WallPatch& guess) {
    const WorldVector right = guess.right();
    const WorldVector down(guess.inward.cross(right.plain()));
    const double distance = guess.distanceFrom(place);
    const double reach = std::max({0.6 * distance, 0.7, 4 * surroundings.rangeNoise()});
    const double tolerance = 0.1 + 3 * surroundings.rangeNoise() + 0.08 * distance;

    // One round of reweighted least squares on the wall's depth, tilts and sag, with lengths in units of `reach`.
    const Eigen::Vector4d guessed(distance, 0, 0, -guess.curvature * reach * reach / 2);
    const Eigen::Vector4d stiffness(1e-6, 0.3, 1, 1);
    Eigen::Matrix4d normal = stiffness.asDiagonal();
    Eigen::Vector4d moment(0, 0, 0, -stiffness[3] * guessed[3]);
    double support = 0;
    for (const Surroundings::Echo& echo : surroundings.echoes()) {
        const WorldVector offset = echo.seenFrom(place);
        const double across = offset.dot(right) / reach;
        const Eigen::Vector4d terms(1, across, offset.dot(down) / reach, across * across);
        const double residual = offset.dot(guess.inward) - terms.dot(guessed);
        const double spread = terms.segment<2>(1).squaredNorm();
        if (std::abs(residual) < tolerance && spread < 9) {
            const double age = toSeconds(surroundings.echoes().back().time - echo.time);
            const double weight =
                std::pow(1 - std::pow(residual / tolerance, 2), 2) * std::exp(-spread / 2 - age / kFadingSeconds);
            normal += weight * terms * terms.transpose();
            moment += weight * residual * terms;
            support += weight;
        }
    }
    if (support < kLeastSupport) {
        return std::nullopt;
    }
    const Eigen::Vector4d fitted = guessed + normal.ldlt().solve(moment);
    const WorldVector inward((guess.inward - (right * fitted[1] + down * fitted[2]) / reach).normalized());
    const double away = fitted[0] * inward.dot(guess.inward);
    if (away <= 0 || std::abs(inward.z()) > kFlattestWall.sin()) {
        return std::nullopt;
    }
    return WallPatch{place + inward * away, inward, -2 * fitted[3] / (reach * reach)};
}

} // namespace cenote::control
