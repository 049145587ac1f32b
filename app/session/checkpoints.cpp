#include "app/session/checkpoints.h"

#include <algorithm>

namespace cenote::session {
namespace {

/// Grids share what has not changed. Of a landmark method's maps, each checkpoint has its own copy of the active one.
std::size_t bytesOfMaps(const navigation::Snapshot& latest, std::size_t checkpoints) {
    return latest.mapsLandmarks() ? latest.load.mapBytes / std::max(latest.load.maps, 1) * checkpoints
                                  : latest.map.bytesWithRelatives();
}

} // namespace

Checkpoints::Checkpoints(const PlayState& first, const CheckpointLimits& limits) : limits_(limits) {
    states_.push_back(first.clone());
}

void Checkpoints::offer(const PlayState& state) {
    if (state.now <= states_.back().now || state.work - states_.back().work < limits_.spacing) {
        return;
    }
    states_.push_back(state.clone());
    if (states_.size() > limits_.count) {
        dropLeastUseful();
    }
    // Maps are freed lazily, so the count of bytes lags: drop two for the one added, and look again next time.
    if (bytesOfMaps(state.estimator->snapshot(), states_.size()) > limits_.mapBytes) {
        dropLeastUseful();
        dropLeastUseful();
    }
}

void Checkpoints::dropLeastUseful() {
    if (states_.size() < 3) {
        return;
    }
    const auto gapWithout = [&](std::size_t index) { return states_[index + 1].work - states_[index - 1].work; };
    std::size_t least = 1;
    for (std::size_t index = 2; index + 1 < states_.size(); ++index) {
        if (gapWithout(index) < gapWithout(least)) {
            least = index;
        }
    }
    states_.erase(states_.begin() + static_cast<std::ptrdiff_t>(least));
}

const PlayState& Checkpoints::latestBy(Time time) const {
    return *std::prev(std::ranges::upper_bound(states_.begin() + 1, states_.end(), time, {}, &PlayState::now));
}

void Checkpoints::dropAfter(Time time) {
    states_.erase(std::ranges::upper_bound(states_.begin() + 1, states_.end(), time, {}, &PlayState::now),
                  states_.end());
}

} // namespace cenote::session
