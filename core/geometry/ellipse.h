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

/// The standard deviation along the longest axis of a covariance of north and east.
inline double majorSigma(const Eigen::Matrix2d& covariance) {
    const double halfDifference = (covariance(0, 0) - covariance(1, 1)) / 2;
    return std::sqrt(covariance.trace() / 2 + std::hypot(halfDifference, covariance(0, 1)));
}

/// The heading of that axis.
inline Angle majorHeading(const Eigen::Matrix2d& covariance) {
    return radians(std::atan2(2 * covariance(0, 1), covariance(0, 0) - covariance(1, 1)) / 2);
}

/// The ellipse that holds 95 % of a normal distribution with this covariance.
inline Ellipse confidenceEllipse(const Eigen::Matrix2d& covariance) {
    const double sigmas = std::sqrt(5.991);
    const double major = majorSigma(covariance);
    const double minor = std::sqrt(std::max(covariance.trace() - major * major, 0.0));
    return {sigmas * major, sigmas * minor, majorHeading(covariance)};
}

} // namespace cenote
