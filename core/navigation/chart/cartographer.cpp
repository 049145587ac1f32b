#include "core/navigation/chart/cartographer.h"

#include <utility>

#include "core/map/compaction.h"

namespace cenote::navigation {

Cartographer::Cartographer(const std::optional<map::EvidenceGrid>& prior, double resolution)
    : base_(prior.value_or(map::EvidenceGrid(resolution > 0 ? resolution : 1))),
      hasPrior_(prior.has_value()),
      hasResolution_(hasPrior_ || resolution > 0),
      chart_(base_, 0),
      drift_(base_.resolution(), hasPrior_) {}

bool Cartographer::chooseResolution(const Ping& ping) {
    constexpr std::size_t kEnoughRanges = 8;
    if (hasResolution_) {
        return false;
    }
    for (const Beam& beam : ping.beams) {
        if (beam.seesWall()) {
            firstRanges_.push_back(beam.range);
        }
    }
    if (firstRanges_.size() < kEnoughRanges) {
        return false;
    }
    base_ = map::EvidenceGrid(resolutionFor(ping.rangeNoise, std::exchange(firstRanges_, {})));
    hasResolution_ = true;
    chart_ = Chart(base_, logbook_.size());
    drift_ = MapDrift(base_.resolution(), false);
    queued_.reset();
    return true;
}

std::vector<Verdict> Cartographer::drawQueued() {
    const std::optional<Entry> entry = std::exchange(queued_, std::nullopt);
    if (!entry) {
        return {};
    }
    std::vector<Verdict> verdicts;
    if (const Ping* ping = logbook_.frames().back().ping.get(); ping != nullptr && hasResolution_) {
        const bool mapped = logbook_.isMapped(logbook_.size() - 1);
        verdicts =
            entry->judged ? judge(chart_.settled(), *ping, entry->placement) : std::vector<Verdict>(ping->beams.size());
        drift_.take(*ping, entry->placement, verdicts, mapped ? std::optional(entry->relativeVariance) : std::nullopt);
        if (mapped) {
            chart_.draw(*ping, entry->placement);
        }
    }
    chart_.age(logbook_.size());
    return entry->judged ? verdicts : std::vector<Verdict>();
}

void Cartographer::replace(const map::EvidenceGrid& prior) {
    base_ = prior;
    hasPrior_ = hasResolution_ = true;
    logbook_.retract(0);
    chart_ = Chart(base_, logbook_.size());
    drift_ = MapDrift(base_.resolution(), true);
}

void Cartographer::redraw(double resolution, std::span<const Placement> path) {
    base_ = map::EvidenceGrid(resolution);
    hasResolution_ = true;
    chart_ = Chart(drawnAlong(path), logbook_.size());
}

void Cartographer::coarsen() {
    base_ = map::coarsen(base_);
    chart_ = Chart(map::coarsen(chart_.current()), logbook_.size());
}

map::EvidenceGrid Cartographer::drawnAlong(std::span<const Placement> path) const {
    return drawDive(base_, logbook_, path);
}

} // namespace cenote::navigation
