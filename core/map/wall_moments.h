#pragma once

#include "core/map/evidence_grid.h"

namespace cenote::map {

/// The shape of the wall evidence round a point, seen through a Gaussian window.
struct WallMoments {
    double hits = 0; ///< The evidence, in echoes at the window's centre. The rest is valid only if this is positive.
    WorldVector centroid;
    Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero(); ///< The covariance about the centroid.
};

/// The widest window, as a standard deviation in cells.
inline constexpr double kWidestWindow = 16;

/// `window` is the Gaussian's standard deviation in metres, and `height` that in depth if it is greater.
WallMoments wallMoments(const EvidenceGrid& grid, const WorldVector& centre, double window, double height = 0);

} // namespace cenote::map
