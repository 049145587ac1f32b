#include "core/navigation/scan/attitude_trail.h"

#include <algorithm>

namespace cenote::navigation {
namespace {

/// A faster sensor is thinned, which bounds the cost of a beam.
constexpr std::chrono::milliseconds kClosestSamples(20);

/// Readings further apart than this are not a turn, but a sensor that stopped and started.
constexpr double kLongestInterpolation = 3;

} // namespace

void AttitudeTrail::append(Time time, const Attitude& attitude) {
    if (samples_.size() > 1 && samples_.back().time - samples_[samples_.size() - 2].time < kClosestSamples) {
        samples_.pop_back();
    }
    samples_.push_back({time, attitude});
}

void AttitudeTrail::forgetBefore(Time time) {
    while (samples_.size() > 1 && samples_[1].time < time) {
        samples_.pop_front();
    }
}

AttitudeTrail::Fit AttitudeTrail::at(Time time, Angle jitter) const {
    const auto after = std::ranges::upper_bound(samples_, time, {}, &Sample::time);
    const Sample& before = after == samples_.begin() ? *after : after[-1];
    const double gap = after == samples_.end() ? 0 : toSeconds(after->time - before.time);
    if (gap == 0 || gap > kLongestInterpolation) {
        return {before.attitude};
    }
    // A straight line by least squares, with weights that fall to nothing at the reach.
    const double reach = std::max(kReach, 1.01 * gap);
    Eigen::Vector3d powers = Eigen::Vector3d::Zero();
    Eigen::Matrix<double, 3, 2> sums = Eigen::Matrix<double, 3, 2>::Zero();
    double slopeNoise = 0;
    for (auto sample = std::ranges::lower_bound(samples_, time - fromSeconds(reach), {}, &Sample::time);
         sample != samples_.end() && toSeconds(sample->time - time) < reach; ++sample) {
        const double seconds = toSeconds(sample->time - time);
        const double weight = 1 - std::abs(seconds) / reach;
        const Eigen::Vector3d change((sample->attitude.roll - before.attitude.roll).wrapped().radians(),
                                     (sample->attitude.pitch - before.attitude.pitch).radians(),
                                     (sample->attitude.yaw - before.attitude.yaw).wrapped().radians());
        powers += weight * Eigen::Vector3d(1, seconds, seconds * seconds);
        sums += weight * change * Eigen::RowVector2d(1, seconds);
        slopeNoise += std::pow(weight * seconds * jitter.radians(), 2);
    }
    const double spread = powers[2] - powers[1] * powers[1] / powers[0];
    const Eigen::Vector3d rate = (sums.col(1) - sums.col(0) * (powers[1] / powers[0])) / spread;
    const Eigen::Vector3d change = (sums.col(0) - rate * powers[1]) / powers[0];
    return {{before.attitude.roll + radians(change[0]), before.attitude.pitch + radians(change[1]),
             before.attitude.yaw + radians(change[2])},
            std::abs(rate[2]) > 3 * std::sqrt(slopeNoise) / spread ? rate[2] : 0};
}

} // namespace cenote::navigation
