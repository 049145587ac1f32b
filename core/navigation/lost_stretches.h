#pragma once

#include "core/navigation/snapshot.h"

namespace cenote::navigation {

struct Stretch {
    Time from;
    Time to;
};

/// Each runs from the first lost estimate to the next that is not, or to the end of the track.
inline std::vector<Stretch> lostStretchesOf(const History<Estimate>& track) {
    std::vector<Stretch> stretches;
    bool wasLost = false;
    for (const Estimate& estimate : track.all()) {
        const bool lost = estimate.quality == Quality::Lost;
        if (wasLost) {
            stretches.back().to = estimate.time;
        } else if (lost) {
            stretches.push_back({estimate.time, estimate.time});
        }
        wasLost = lost;
    }
    return stretches;
}

} // namespace cenote::navigation
