#pragma once

#include <optional>
#include <span>

#include <Eigen/Core>

namespace cenote::navigation {

/// A measured range about where it was measured from.
struct Sphere {
    Eigen::Vector3d centre;
    double radius = 0;
    double variance = 0;
    double shared = 0; ///< The part of the variance that is the path's, and much the same for its neighbours.
};

/// What is believed beforehand of the point's depth, and of the factor by which ranges read too long.
struct CrossingPrior {
    double depth = 0;
    double depthSigma = 0;
    double scale = 1;
    double scaleSigma = 0;
};

struct Crossing {
    Eigen::Vector3d point;
    Eigen::Matrix2d covariance; ///< Of north and east, on this side.
    /// A point across the centres' line that fits about as well.
    std::optional<Eigen::Vector3d> mirror;
    /// Most ranges agree on one side, and closely enough for a filter to take it from there.
    bool firm = false;
};

/// Where the spheres meet, with no guess to start from and whatever gross outliers there are. None if there are too
/// few.
std::optional<Crossing> cross(std::span<const Sphere> spheres, const CrossingPrior& prior);

} // namespace cenote::navigation
