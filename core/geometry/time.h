#pragma once

#include <chrono>
#include <cmath>

namespace cenote {

/// The clock of a dive. Its origin is whatever the recording used.
struct DiveClock {};

using Duration = std::chrono::microseconds;
using Time = std::chrono::time_point<DiveClock, Duration>;

constexpr double toSeconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

constexpr double toSeconds(Time time) {
    return toSeconds(time.time_since_epoch());
}

inline Duration fromSeconds(double seconds) {
    return Duration(std::llround(seconds * 1e6));
}

inline Time timeAt(double seconds) {
    return Time(fromSeconds(seconds));
}

} // namespace cenote
