#pragma once

#include "core/navigation/chart/drawing.h"

namespace cenote::navigation {

/// The map that people see: walls and open water, drawn along the estimate.
///
/// It also keeps itself as it was a little while ago. That copy judges new pings, which could otherwise agree with what
/// they have just drawn, and is what remains if the position turns out to have been lost.
class Chart {
public:
    /// `grid` has all frames before `frame` in it.
    Chart(const map::EvidenceGrid& grid, std::size_t frame) : current_(grid), recent_{grid, frame}, settled_(recent_) {}

    void draw(const Ping& ping, const Placement& placement) { drawPing(current_, ping, placement); }

    /// Call when all frames before `frame` have been drawn or passed over.
    void age(std::size_t frame) {
        if (frame >= recent_.frame + kSettlingFrames) {
            settled_ = recent_;
            recent_ = {current_, frame};
        }
    }

    /// Undoes the latest drawing, and returns the first frame that is no longer in the map.
    std::size_t rollBack() {
        *this = Chart(settled_.grid, settled_.frame);
        return settled_.frame;
    }

    [[nodiscard]] const map::EvidenceGrid& current() const { return current_; }
    [[nodiscard]] const map::EvidenceGrid& settled() const { return settled_.grid; }

private:
    static constexpr std::size_t kSettlingFrames = 10;

    struct Copy {
        map::EvidenceGrid grid;
        std::size_t frame = 0;
    };

    map::EvidenceGrid current_;
    Copy recent_;
    Copy settled_;
};

} // namespace cenote::navigation
