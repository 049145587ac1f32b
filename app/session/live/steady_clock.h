#pragma once

#include <ctime>

#include "core/geometry/time.h"

namespace cenote::session {

/// A live dive's clock. It starts at the computer's time since 1970 and from then on only counts, so setting the
/// computer's clock changes nothing. It also counts while the computer sleeps, which makes old data look old.
class SteadyClock {
public:
    [[nodiscard]] Time start() const { return start_; }
    [[nodiscard]] Time now() const { return start_ + (read(CLOCK_BOOTTIME) - origin_); }

    /// For trials that run faster than real time.
    void skip(Duration time) { origin_ -= time; }

private:
    static Duration read(clockid_t clock) {
        timespec time{};
        clock_gettime(clock, &time);
        return std::chrono::seconds(time.tv_sec) + Duration(time.tv_nsec / 1000);
    }

    Time start_{read(CLOCK_REALTIME)};
    Duration origin_ = read(CLOCK_BOOTTIME);
};

} // namespace cenote::session
