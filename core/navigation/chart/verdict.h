#pragma once

#include <span>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// What a map says of one beam.
enum class Verdict {
    Unknown,
    Agrees,      ///< Its echo lies on a wall.
    Contradicts, ///< Its echo lies in open water, or behind a wall.
    Missed,      ///< It was silent, though it pointed squarely at a wall.
};

/// Judges every beam, even those that are left out, so that they can earn their way back.
std::vector<Verdict> judge(const map::EvidenceGrid& chart, const Ping& ping, const Placement& placement);

/// The verdicts on the echoes of beams that are in use. Counts fade, so they need not be whole.
struct Tally {
    static Tally of(const Ping& ping, std::span<const Verdict> verdicts);

    [[nodiscard]] double judged() const { return agreeing + contradicting; }

    double echoes = 0;
    double agreeing = 0;
    double contradicting = 0;
};

} // namespace cenote::navigation
