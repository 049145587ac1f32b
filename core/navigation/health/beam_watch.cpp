#include "core/navigation/health/beam_watch.h"

#include <fmt/format.h>

namespace cenote::navigation {
namespace {

constexpr int kMostMisses = 20;
constexpr int kMostAbsences = 60;
constexpr int kMostRepeats = 10;
constexpr double kEchoMemory = 25;
constexpr double kUnjudgedWeight = 0.4;
constexpr double kLyingShare = 0.7;
constexpr double kTruthfulShare = 0.15;

} // namespace

void BeamWatch::Record::take(const Beam& beam, const WorldVector& position, std::optional<Verdict::Kind> verdict) {
    absences = 0;
    if (beam.outcome == Beam::Outcome::Silent) {
        misses += verdict == Verdict::Kind::Missed ? 1 : 0;
        return;
    }
    misses = 0;
    if (verdict) {
        // A beam that looks ahead into new water can only ever be caught out, so an unjudged echo counts a little.
        const double weight = verdict == Verdict::Kind::Unknown ? kUnjudgedWeight : 1;
        untruth += ((verdict == Verdict::Kind::Contradicts ? 1 : 0) - untruth) * weight / kEchoMemory;
    }
    if (beam.range != range) {
        range = beam.range;
        rangeTakenAt = position;
        repeats = 0;
    }
    ++repeats;
    approach = std::abs(beam.direction.dot(position - rangeTakenAt));
}

/// A fine sonar that runs along a flat wall may repeat itself too, but the map then agrees with it.
bool BeamWatch::Record::isStuck(double rangeNoise) const {
    return repeats > kMostRepeats && approach > 3 * rangeNoise && untruth > kTruthfulShare;
}

void BeamWatch::mark(Ping& ping) const {
    for (Beam& beam : ping.beams) {
        if (const auto record = beam.id ? records_.find(*beam.id) : records_.end(); record != records_.end()) {
            beam.health = record->second.health;
        }
    }
}

void BeamWatch::take(Time time, const Ping& ping, const WorldVector& position, std::span<const Verdict> verdicts,
                     EventLog& events) {
    for (auto& [id, record] : records_) {
        ++record.absences;
    }
    for (std::size_t index = 0; index < ping.beams.size(); ++index) {
        if (const Beam& beam = ping.beams[index]; beam.id) {
            records_[*beam.id].take(beam, position,
                                    verdicts.empty() ? std::nullopt : std::optional(verdicts[index].kind));
        }
    }
    for (auto& [id, record] : records_) {
        const bool wasLying = record.health == BeamHealth::Lying;
        const auto become = [&, id = id, &record = record](BeamHealth health, std::string_view news) {
            if (std::exchange(record.health, health) != health) {
                const auto tell = health == BeamHealth::Good ? &EventLog::note : &EventLog::warn;
                (events.*tell)(time, Event::Topic::Sensor, fmt::format("Beam {} {}.", static_cast<int>(id), news));
            }
        };
        if (record.absences > kMostAbsences) {
            become(BeamHealth::Dead, "has stopped reporting");
        } else if (record.misses > kMostMisses) {
            become(BeamHealth::Dead, "hears nothing from walls that it faces, and is left out");
        } else if (record.isStuck(ping.rangeNoise)) {
            become(BeamHealth::Lying, "is stuck at one range, and is left out");
        } else if (record.untruth > (wasLying ? kTruthfulShare : kLyingShare)) {
            become(BeamHealth::Lying, "contradicts the map and the other beams, and is left out");
        } else {
            become(BeamHealth::Good, "works again");
        }
    }
}

bool BeamWatch::anyLeftOut() const {
    return std::ranges::any_of(records_, [](const auto& entry) { return entry.second.health != BeamHealth::Good; });
}

} // namespace cenote::navigation
