#include "core/navigation/sonar/clearance.h"

#include <limits>

namespace cenote::navigation {
namespace {

constexpr double kNoWall = std::numeric_limits<double>::infinity();

/// How long a sighting stands: until the next firing of an array, or the next sweep of a slow scanning sonar.
constexpr std::chrono::milliseconds kArrayMemory(1500);
constexpr std::chrono::seconds kSweepMemory(15);

} // namespace

void Clearance::take(Time time, const Ping& ping) {
    std::erase_if(sightings_, [&](const Sighting& sighting) { return sighting.expires < time; });
    Sighting nearest{time, kNoWall};
    for (const Beam& beam : ping.beams) {
        auto& [older, newer] = previous_.try_emplace(beam.id, std::array{kNoWall, kNoWall}).first->second;
        const double latest = beam.seesWall() ? beam.end().norm() : kNoWall;
        const double median = std::clamp(latest, std::min(older, newer), std::max(older, newer));
        older = newer;
        newer = latest;
        if (median < nearest.distance) {
            nearest = {beam.id ? time + kArrayMemory : time + kSweepMemory, median};
        }
    }
    if (nearest.distance < kNoWall) {
        sightings_.push_back(nearest);
    }
}

std::optional<double> Clearance::nearest(Time now) const {
    double distance = kNoWall;
    for (const Sighting& sighting : sightings_) {
        distance = sighting.expires < now ? distance : std::min(distance, sighting.distance);
    }
    return distance < kNoWall ? std::optional(distance) : std::nullopt;
}

} // namespace cenote::navigation
