#include "core/navigation/motion/inertial_drift.h"

#include <algorithm>
#include <cmath>

namespace cenote::navigation {
namespace {

constexpr double kSteadiestWander = 1e-14;
constexpr double kUnknownError = 0.5;
constexpr double kUnknownRate = 0.005;

} // namespace

InertialDrift::InertialDrift() {
    double wander = kSteadiestWander;
    for (Filter& filter : filters_) {
        filter.wander = wander;
        filter.covariance = Eigen::Vector2d(kUnknownError, kUnknownRate).cwiseAbs2().asDiagonal();
        wander *= 10;
    }
}

InertialDrift::Filter InertialDrift::Filter::after(double seconds) const {
    Eigen::Matrix2d step;
    step << 1, seconds, 0, 1;
    Eigen::Matrix2d noise;
    noise << seconds * seconds / 3, seconds / 2, seconds / 2, 1;

    Filter later = *this;
    later.error += rate * seconds;
    later.covariance = step * covariance * step.transpose() + wander * seconds * noise;
    return later;
}

void InertialDrift::learn(Time time, const WorldVector& error, double variance) {
    for (Filter& filter : filters_) {
        filter = filter.after(toSeconds(time - learned_.value_or(time)));
        const WorldVector surprise = error - filter.error;
        const double expected = filter.covariance(0, 0) + variance;
        const Eigen::Vector2d gain = filter.covariance.col(0) / expected;
        filter.error += surprise * gain[0];
        filter.rate += surprise * gain[1];
        filter.covariance -= expected * gain * gain.transpose();
        filter.logLikelihood -= surprise.head<2>().squaredNorm() / (2 * expected) + std::log(expected);
    }
    learned_ = time;
}

WorldVector InertialDrift::errorAt(Time time) const {
    return bestAt(time).error;
}

double InertialDrift::varianceAt(Time time) const {
    return bestAt(time).covariance(0, 0);
}

InertialDrift::Filter InertialDrift::bestAt(Time time) const {
    return std::ranges::max_element(filters_, {}, &Filter::logLikelihood)
        ->after(toSeconds(time - learned_.value_or(time)));
}

} // namespace cenote::navigation
