#pragma once

#include "core/navigation/health/pulse.h"
#include "core/navigation/motion/inertial_drift.h"
#include "core/navigation/motion/motion.h"
#include "core/navigation/motion/noise_meter.h"

namespace cenote::navigation {

/// Integrates the DVL's velocity into a Motion. It drops wild readings, and bridges lost bottom lock with the inertial
/// velocity or, failing that, the last good one.
class VelocityTracker {
public:
    using BodyToWorld = Rotation<WorldFrame, BodyFrame>;

    explicit VelocityTracker(double statedNoise);

    /// `velocity` is that of the vehicle's centre, with bottom lock.
    void takeDvl(Time time, const WorldVector& velocity, const BodyToWorld& rotation, Motion& motion);
    void takeInertial(Time time, const WorldVector& velocity);

    /// Adds the travel in the `seconds` that end at `now`.
    void advance(Time now, double seconds, const BodyToWorld& rotation, Motion& motion);

    [[nodiscard]] const WorldVector& velocity() const { return velocity_; }
    [[nodiscard]] bool locked(Time now) const { return lock_.alive(now); }
    [[nodiscard]] bool bridging() const { return bridging_; }
    [[nodiscard]] bool hasInertial(Time now) const { return inertial_.alive(now); }
    [[nodiscard]] bool everMeasured() const { return lock_.everHeard() || inertial_.everHeard(); }
    [[nodiscard]] int rejected() const { return rejected_; }

    /// The variance that the DVL's measured noise adds to the position in a second.
    [[nodiscard]] double walk() const {
        return lock_.everHeard() ? std::pow(measuredNoise_.sigma(), 2) * lock_.period() : 0;
    }

private:
    struct Sample {
        Time time;
        WorldVector velocity;
    };

    [[nodiscard]] double noise() const;
    [[nodiscard]] bool canFollow(const Sample& earlier, const Sample& later) const;
    void accept(const Sample& sample, const BodyToWorld& rotation, Motion& motion);
    void learnInertialError();
    void bridge(Time now, double seconds, const BodyToWorld& rotation, Motion& motion);

    double statedNoise_;
    NoiseMeter measuredNoise_;
    Pulse lock_;
    std::optional<Sample> accepted_;
    std::optional<Sample> suspect_; ///< Wild, unless the next reading bears it out.
    int rejected_ = 0;

    WorldVector velocity_;
    WorldVector provisional_; ///< Travel since the accepted reading, which the next one will correct.
    BodyVector smoothed_;

    Pulse inertial_;
    WorldVector inertialVelocity_;
    InertialDrift drift_;
    NoiseMeter differenceNoise_;
    std::optional<WorldVector> difference_;
    bool unlearned_ = false;

    bool bridging_ = false;
    double bridgeVariance_ = 0;
};

} // namespace cenote::navigation
