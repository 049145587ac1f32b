#pragma once

#include <deque>
#include <map>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// The distance from the vehicle's centre to the nearest wall, by recent echoes alone, so that it holds when the
/// position is lost. Each beam gives the median of three echoes, so that one fish raises no alarm.
class Clearance {
public:
    void take(Time time, const Ping& ping);
    [[nodiscard]] std::optional<double> nearest(Time now) const;

private:
    struct Sighting {
        Time expires;
        double distance = 0;
    };

    /// For each beam of an array, and under no id for neighbouring beams of a scanning sonar.
    std::map<std::optional<dive::BeamId>, std::array<double, 2>> previous_;
    std::deque<Sighting> sightings_;
};

} // namespace cenote::navigation
