#pragma once

#include "core/navigation/health/event_log.h"
#include "core/navigation/motion/motion_tracker.h"

namespace cenote::navigation {

/// Keeps each sensor's health, and tells of every change and of what stands in for a sensor that fails.
class SensorWatch {
public:
    SensorWatch();

    void hear(const dive::Reading& reading, Time now);

    void check(const MotionTracker& motion, bool beamsLeftOut, EventLog& events);

    [[nodiscard]] Health healthOf(Sensor sensor) const { return health_.at(static_cast<std::size_t>(sensor)); }
    [[nodiscard]] const std::array<Health, kSensorCount>& all() const { return health_; }

    /// Why the motion is too uncertain to draw a map by, if it is.
    [[nodiscard]] std::optional<std::string_view> seriousFailure(const MotionTracker& motion) const;

private:
    std::array<Pulse, kSensorCount> pulses_;
    std::array<Health, kSensorCount> health_{};
};

} // namespace cenote::navigation
