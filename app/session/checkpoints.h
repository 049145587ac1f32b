#pragma once

#include <memory>
#include <vector>

#include "app/session/monitor.h"
#include "core/navigation/estimator.h"

namespace cenote::session {

/// All that playing a dive changes.
struct PlayState {
    std::unique_ptr<navigation::Estimator> estimator;
    Monitor monitor;
    Time now;
    std::size_t measurementsTaken = 0;
    std::size_t requestsApplied = 0;
    std::chrono::duration<double> work{}; ///< The computing that it took to get here.

    [[nodiscard]] PlayState clone() const {
        return {estimator->clone(), monitor, now, measurementsTaken, requestsApplied, work};
    }
};

struct CheckpointLimits {
    std::chrono::duration<double> spacing{0.08}; ///< Of computing, which bounds the wait for a seek.
    std::size_t count = 1000;
    std::size_t mapBytes = std::size_t{1} << 30U; ///< Of all maps, the estimator's own included.
};

/// States to seek from, spread evenly by the work between them and thinned to stay within limits.
class Checkpoints {
public:
    /// `first` is never dropped.
    Checkpoints(const PlayState& first, const CheckpointLimits& limits);

    /// Keeps a copy if `state` is far enough beyond the last one kept.
    void offer(const PlayState& state);

    [[nodiscard]] const PlayState& latestBy(Time time) const;
    void dropAfter(Time time);
    [[nodiscard]] std::size_t size() const { return states_.size(); }

private:
    void dropLeastUseful();

    CheckpointLimits limits_;
    std::vector<PlayState> states_;
};

} // namespace cenote::session
