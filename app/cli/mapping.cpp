#include "app/cli/mapping.h"

#include <set>

#include <fmt/format.h>

#include "app/cli/progress_bar.h"
#include "core/map/compaction.h"
#include "core/navigation/lost_stretches.h"
#include "core/survey/georeference.h"

namespace cenote::cli {
namespace {

using navigation::Event;

constexpr std::size_t kMostEventWarnings = 10;

map::Compaction compactionFor(dive::Compaction setting) {
    switch (setting) {
    case dive::Compaction::Fuzzy:
        return map::Compaction::Fuzzy;
    case dive::Compaction::Thresholded:
        return map::Compaction::Thresholded;
    case dive::Compaction::Lossless:
        break;
    }
    return map::Compaction::Lossless;
}

void addEventWarnings(const std::vector<Event>& events, Warnings& warnings) {
    std::set<std::string_view> seen;
    for (const Event& event : events) {
        if (event.severity == Event::Severity::Warning && seen.insert(event.text).second &&
            seen.size() <= kMostEventWarnings) {
            warnings.push_back(fmt::format("at {:.1f} s: {}", toSeconds(event.time), event.text));
        }
    }
    if (seen.size() > kMostEventWarnings) {
        warnings.push_back(
            fmt::format("{} more are among the events in summary.json", seen.size() - kMostEventWarnings));
    }
}

void addLostWarning(const History<navigation::Estimate>& track, Warnings& warnings) {
    const std::vector<navigation::Stretch> stretches = lostStretchesOf(track);
    if (stretches.empty()) {
        return;
    }
    Duration lost{};
    for (const auto& [from, to] : stretches) {
        lost += to - from;
    }
    const bool stillLost = track.back().quality == navigation::Quality::Lost;
    warnings.push_back(fmt::format("the position was lost for {:.0f} s in all, first at {:.1f} s, and {}",
                                   toSeconds(lost), toSeconds(stretches.front().from),
                                   stillLost ? "was still lost at the end; do not trust the track"
                                             : "was found again; live.csv shows how sure it was"));
}

void repeat(const formats::recording::TimedRequest& made, navigation::Estimator& estimator, Warnings& refusals) {
    try {
        if (const auto* wish = std::get_if<navigation::Request>(&made.request)) {
            estimator.apply(*wish);
        } else if (const auto* prior = std::get_if<formats::recording::NamedMap>(&made.request)) {
            estimator.apply(navigation::SetPrior{prior->grid});
        }
    } catch (const Error& error) {
        refusals.push_back(
            fmt::format("at {:.1f} s: a recorded request is refused: {}", toSeconds(made.time), error.what()));
    }
}

} // namespace

Mapping mapDive(dive::Source& source, navigation::Estimator& estimator,
                std::span<const formats::recording::TimedRequest> requests) {
    ProgressBar bar("Mapping");
    Warnings refusals;
    std::vector<survey::TimedFix> fixes;
    dive::Description played = source.description();
    played.kinds.emplace();
    while (const auto measurement = source.next()) {
        for (; !requests.empty() && requests.front().time < measurement->time; requests = requests.subspan(1)) {
            repeat(requests.front(), estimator, refusals);
        }
        estimator.take(*measurement);
        played.kinds->add(measurement->reading);
        if (const auto* fix = std::get_if<dive::FixReading>(&measurement->reading)) {
            fixes.push_back({measurement->time, fix->place});
        }
        bar.show(source.description().shareAt(measurement->time));
    }
    estimator.finish();
    navigation::checkNeeds(estimator.snapshot().settings, played.kinds);
    const navigation::Survey drawn = estimator.survey();
    bar.show(1);

    const navigation::Snapshot last = estimator.snapshot();
    const std::optional<GeoPoint>& origin = source.description().vehicle.start.origin;
    Mapping mapping{.dive = played,
                    .last = last,
                    .site = {.grid = map::compact(drawn.map, compactionFor(last.settings.compaction)),
                             .origin = origin ? origin : survey::originFrom(fixes, drawn.track),
                             .track = drawn.track},
                    .landmarks = drawn.landmarks,
                    .bytesBeforeCompaction = drawn.map.bytes(),
                    .warnings = source.warnings()};
    std::ranges::move(refusals, std::back_inserter(mapping.warnings));
    std::ranges::copy(drawn.warnings, std::back_inserter(mapping.warnings));
    addEventWarnings(last.events.all(), mapping.warnings);
    addLostWarning(last.track, mapping.warnings);
    return mapping;
}

} // namespace cenote::cli
