#pragma once

#include "core/navigation/motion/motion_tracker.h"

namespace cenote::control {

/// Brings the tracker up to the measurement's time, and gives it the reading if it takes that kind.
inline void feed(navigation::MotionTracker& tracker, const dive::Measurement& measurement) {
    tracker.advanceTo(measurement.time);
    std::visit(
        [&](const auto& reading) {
            if constexpr (requires { tracker.take(reading); }) {
                tracker.take(reading);
            }
        },
        measurement.reading);
}

} // namespace cenote::control
