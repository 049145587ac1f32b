#pragma once

#include <deque>

#include "core/geometry/pose.h"

namespace cenote::navigation {

/// The latest attitudes as measured, from which to tell the attitude at a moment between them.
class AttitudeTrail {
public:
    /// The readings within this many seconds of a moment bear on it.
    static constexpr double kReach = 0.8;

    struct Fit {
        Attitude attitude;
        double turnRate = 0; ///< In radians a second; zero unless it stands clear of the compass's noise.
    };

    void append(Time time, const Attitude& attitude);
    void forgetBefore(Time time);

    [[nodiscard]] bool empty() const { return samples_.empty(); }
    [[nodiscard]] const Attitude& latest() const { return samples_.back().attitude; }

    /// Fits a steady turn to the readings round `time`, each off by `jitter`. There must be one.
    [[nodiscard]] Fit at(Time time, Angle jitter) const;

private:
    struct Sample {
        Time time;
        Attitude attitude;
    };

    std::deque<Sample> samples_;
};

} // namespace cenote::navigation
