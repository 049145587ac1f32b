#pragma once

#include <optional>

#include "core/geometry/time.h"

namespace cenote::navigation {

/// Says when a frame must end, so that there is one at least every second.
class FrameClock {
public:
    /// Calls `close` with the end of each frame that is due before `time`. It must call ended().
    template <class Close>
    void closeFramesBefore(Time time, const Close& close) {
        for (due_ = due_.value_or(time); *due_ < time;) {
            close(*due_);
            due_ = time - *due_ > kLongestGapFilled ? time : *due_;
        }
    }

    void ended(Time now) { due_ = now + kLongestFrame; }

    /// Makes the frame end once every measurement of this moment is in.
    void endAt(Time now) { due_ = now; }

private:
    static constexpr std::chrono::seconds kLongestFrame{1};

    /// A longer silence of all sensors is crossed in one frame, so that a jump of the clock stalls nothing.
    static constexpr std::chrono::seconds kLongestGapFilled{60};

    std::optional<Time> due_;
};

} // namespace cenote::navigation
