#pragma once

#include <deque>

#include "core/geometry/angle.h"
#include "core/navigation/sonar/echo_finding.h"

namespace cenote::navigation {

/// What a level scanning sonar hears whichever way it points: the bottom and the surface, which the edges of its fan
/// reach at the same range all round. It is learned from the last turn.
class Reverberation {
public:
    /// `turned` is how far the head has moved since the previous beam. A new range or number of bins starts afresh.
    void take(const Levels& levels, double range, Angle turned);

    /// The broad swell alone, since a sharp ring may be the wall of a round tank. Empty until it is known.
    [[nodiscard]] const Levels& swell() const { return swell_; }

    /// The level that is heard all round at this range, sharp rings included.
    [[nodiscard]] double ringAt(double range) const;

private:
    double range_ = 0;
    Angle sinceSample_;
    std::deque<Levels> samples_;
    Levels rings_;
    Levels swell_;
};

} // namespace cenote::navigation
