#pragma once

#include <chrono>

#include "core/geometry/time.h"

namespace cenote::session {

/// Ties the dive's clock to the wall's.
class Pace {
public:
    using Clock = std::chrono::steady_clock;

    /// Starts counting from here. An infinite `speed` is as fast as possible.
    void restart(Time dive, Clock::time_point wall, double speed);

    /// Where the dive should be by `wall`. Playing that has only `reached` an earlier time may catch up on one second;
    /// the rest is forgiven, so that a slow stretch is not followed by a sprint.
    Time due(Time reached, Clock::time_point wall);

private:
    Time dive_;
    Clock::time_point wall_;
    double speed_ = 1;
};

} // namespace cenote::session
