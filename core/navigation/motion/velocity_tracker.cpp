#include "core/navigation/motion/velocity_tracker.h"

#include <utility>

namespace cenote::navigation {
namespace {

constexpr double kHardestAcceleration = 0.5;
constexpr double kFastestTurn = 0.5; ///< Radians a second.
constexpr double kSmoothingSeconds = 2;
constexpr double kUnknownAcceleration = 0.05; ///< In m/s per root second.
constexpr double kUnknownSpeed = 0.3;

/// The filter takes a bridge's error for a random walk. A steady ramp to the same variance goes this much further.
constexpr double kRampFactor = 1.5;

} // namespace

VelocityTracker::VelocityTracker(double statedNoise)
    : statedNoise_(statedNoise), measuredNoise_(statedNoise), differenceNoise_(statedNoise) {}

void VelocityTracker::takeDvl(Time time, const WorldVector& velocity, const BodyToWorld& rotation, Motion& motion) {
    const Sample sample{time, velocity};
    const std::optional<Sample> suspect = std::exchange(suspect_, std::nullopt);
    // After a bridge there is nothing recent to compare with, so it takes two readings to end one.
    const bool plausible = lock_.alive(time) ? canFollow(*accepted_, sample) : !accepted_ && !bridging_;
    if (plausible) {
        rejected_ += suspect ? 1 : 0;
        accept(sample, rotation, motion);
    } else if (suspect && canFollow(*suspect, sample)) {
        accept(*suspect, rotation, motion);
        accept(sample, rotation, motion);
    } else {
        rejected_ += suspect ? 1 : 0;
        suspect_ = sample;
    }
}

void VelocityTracker::takeInertial(Time time, const WorldVector& velocity) {
    inertial_.beat(time);
    inertialVelocity_ = velocity;
}

void VelocityTracker::advance(Time now, double seconds, const BodyToWorld& rotation, Motion& motion) {
    learnInertialError();
    if (!lock_.alive(now)) {
        bridge(now, seconds, rotation, motion);
    }
    motion.step += velocity_ * seconds;
    provisional_ += velocity_ * seconds;
}

double VelocityTracker::noise() const {
    return std::max(statedNoise_, measuredNoise_.sigma());
}

bool VelocityTracker::canFollow(const Sample& earlier, const Sample& later) const {
    const double change = (later.velocity - earlier.velocity).norm();
    const double hardest = kHardestAcceleration + kFastestTurn * earlier.velocity.norm();
    return change <= 7 * noise() + hardest * toSeconds(later.time - earlier.time);
}

void VelocityTracker::accept(const Sample& sample, const BodyToWorld& rotation, Motion& motion) {
    double share = 1;
    if (bridging_) {
        constexpr double kTimingError = 0.02;
        motion.relock = {(sample.velocity - velocity_).head<2>(), noise() * noise() + kTimingError * kTimingError};
        provisional_ = {};
        bridging_ = false;
    } else if (accepted_) {
        const double seconds = toSeconds(sample.time - accepted_->time);
        motion.step += (accepted_->velocity + sample.velocity) * (seconds / 2) - std::exchange(provisional_, {});
        // When between the two readings the velocity changed is not known either.
        const double manoeuvre = std::max(0.0, (sample.velocity - accepted_->velocity).norm() - 5 * noise());
        motion.stepVariance += (noise() * noise() + manoeuvre * manoeuvre / 12) * seconds * seconds;
        measuredNoise_.add(sample.velocity.x() - accepted_->velocity.x());
        share = 1 - std::exp(-seconds / kSmoothingSeconds);
    }
    smoothed_ += (rotation.inverse() * sample.velocity - smoothed_) * share;
    velocity_ = sample.velocity;
    accepted_ = sample;
    lock_.beat(sample.time);
    unlearned_ = true;
}

/// Waits until time moves on, so that it does not matter which of two simultaneous readings came first.
void VelocityTracker::learnInertialError() {
    if (!std::exchange(unlearned_, false) || !inertial_.alive(accepted_->time)) {
        return;
    }
    const WorldVector difference = inertialVelocity_ - accepted_->velocity;
    differenceNoise_.add(difference.x() - difference_.value_or(difference).x());
    difference_ = difference;
    drift_.learn(accepted_->time, difference, std::pow(std::max(differenceNoise_.sigma(), statedNoise_), 2));
}

void VelocityTracker::bridge(Time now, double seconds, const BodyToWorld& rotation, Motion& motion) {
    const bool starts = !std::exchange(bridging_, true);
    if (starts) {
        bridgeVariance_ = 0;
    }
    double gained = 0;
    if (inertial_.alive(now)) {
        velocity_ = inertialVelocity_ - drift_.errorAt(now);
        gained = std::max(0.0, kRampFactor * drift_.varianceAt(now) - bridgeVariance_);
        smoothed_ = rotation.inverse() * velocity_;
    } else {
        velocity_ = rotation * smoothed_;
        const double first = accepted_ ? noise() / 2 : kUnknownSpeed;
        gained = kUnknownAcceleration * kUnknownAcceleration * seconds + (starts ? first * first : 0);
    }
    bridgeVariance_ += gained;
    motion.bridgeVariance += gained;
    motion.bridgedSeconds += seconds;
    // What is gained in this very step moves the vehicle too, as does the wait before the lock was missed.
    motion.stepVariance +=
        gained * std::pow(starts ? std::max(lock_.silence(now), seconds) : seconds, 2) / (starts ? 1 : 3);
}

} // namespace cenote::navigation
