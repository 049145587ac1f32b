#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/geometry/time.h"

namespace cenote::navigation {

/// How much of the cloud a time budget let the filter weigh at each ping. This is all that the computer's speed
/// decides, so a run that is given the counts of an earlier one repeats it exactly. Used by one thread at a time.
class ParticleCounts {
public:
    struct Count {
        std::size_t frame = 0;
        Time time;
        std::size_t families = 0;
        int particles = 0;

        bool operator==(const Count&) const = default;
    };

    [[nodiscard]] std::optional<std::size_t> familiesAt(std::size_t frame) const {
        const auto found = std::ranges::lower_bound(counts_, frame, {}, &Count::frame);
        return found != counts_.end() && found->frame == frame ? std::optional(found->families) : std::nullopt;
    }

    /// Keeps a count only if its frame is beyond those known.
    void note(const Count& count) {
        if (counts_.empty() || count.frame > counts_.back().frame) {
            counts_.push_back(count);
        }
    }

    void forgetAfter(Time time) {
        std::erase_if(counts_, [&](const Count& count) { return count.time > time; });
    }

    [[nodiscard]] const std::vector<Count>& all() const { return counts_; }

private:
    std::vector<Count> counts_;
};

} // namespace cenote::navigation
