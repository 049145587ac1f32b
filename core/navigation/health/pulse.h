#pragma once

#include <algorithm>
#include <optional>

#include "core/geometry/time.h"

namespace cenote::navigation {

/// Learns how often something reports, and tells when it has stopped.
class Pulse {
public:
    Pulse() = default;

    /// For something that may well be silent for this many seconds, whatever its rate.
    explicit Pulse(double leastPatience) : leastPatience_(leastPatience) {}

    void beat(Time time) {
        if (last_ && time > *last_) {
            // One outage must not pass for a slow rate, nor a burst for a quick one.
            const double gap = std::min(toSeconds(time - *last_), 2 * patience());
            period_ += (gap - period_) * (gap > period_ ? 0.3 : 0.05);
        }
        last_ = time;
    }

    [[nodiscard]] bool everHeard() const { return last_.has_value(); }
    [[nodiscard]] double period() const { return period_; }
    [[nodiscard]] double silence(Time now) const { return last_ ? toSeconds(now - *last_) : 0; }
    [[nodiscard]] bool alive(Time now) const { return last_ && silence(now) <= patience(); }

private:
    [[nodiscard]] double patience() const { return std::max(leastPatience_, 2.8 * period_); }

    double leastPatience_ = 1.5;
    std::optional<Time> last_;
    double period_ = 1;
};

} // namespace cenote::navigation
