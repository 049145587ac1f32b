#pragma once

#include <map>

#include "core/navigation/chart/verdict.h"
#include "core/navigation/health/event_log.h"

namespace cenote::navigation {

/// Notices the beams of an array that are dead or lying, and when they work again.
class BeamWatch {
public:
    /// Marks the beams that are to be left out.
    void mark(Ping& ping) const;

    /// `position` is by dead reckoning. Give no verdicts while the position itself is in doubt.
    void take(Time time, const Ping& ping, const WorldVector& position, std::span<const Verdict> verdicts,
              EventLog& events);

    [[nodiscard]] bool anyLeftOut() const;

private:
    struct Record {
        void take(const Beam& beam, const WorldVector& position, std::optional<Verdict::Kind> verdict);
        [[nodiscard]] bool isStuck(double rangeNoise) const;

        BeamHealth health = BeamHealth::Good;
        double untruth = 0; ///< The recent share of its echoes that contradict the map.
        int misses = 0;     ///< Walls that it should have heard since its last echo.
        int absences = 0;   ///< Pings in a row with no reading from it.

        double range = 0;
        int repeats = 0;
        WorldVector rangeTakenAt;
        double approach = 0; ///< How far the vehicle has moved along the beam since its range last changed.
    };

    std::map<dive::BeamId, Record> records_;
};

} // namespace cenote::navigation
