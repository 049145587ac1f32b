#pragma once

#include <optional>

#include "core/geometry/time.h"

namespace cenote::devices {

/// Relates a device's time stamps to our clock, which takes the link's jitter out of them.
///
/// The quickest message so far is taken to have had no delay. That offset creeps, to follow a slower crystal, and is
/// found anew when the device's clock is set back, stops, or stays far behind.
class DeviceClock {
public:
    /// How long before its `arrival` a message with this stamp was made.
    Duration ageOf(Duration stamp, Time arrival);

private:
    std::optional<Duration> offset_;
    Duration lastStamp_{};
    Time lastArrival_;
    Time lastPrompt_; ///< When a message last came without a long delay.
};

} // namespace cenote::devices
