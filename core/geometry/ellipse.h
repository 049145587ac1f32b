#pragma once

#include <algorithm>

#include <Eigen/Core>

#include "core/geometry/angle.h"

namespace cenote {

/// A level ellipse, by its half axes.
struct Ellipse {
    double major = 0;
    double minor = 0;
    Angle heading; ///< Of the major axis.
};

/// The ellipse that holds 95 % of a normal distribution with this covariance of north and east.
inline Ellipse confidenceEllipse(const Eigen::Matrix2d& covariance) {
    constexpr double kChiSquare = 5.991;
    const double mean = covariance.trace() / 2;
    const double excess = (covariance(0, 0) - covariance(1, 1)) / 2;
    const double split = std::hypot(excess, covariance(0, 1));
    return {std::sqrt(kChiSquare * (mean + split)), std::sqrt(kChiSquare * std::max(mean - split, 0.0)),
            radians(std::atan2(covariance(0, 1), excess) / 2)};
}

} // namespace cenote
