#include "core/navigation/chart/map_drift.h"

#include "core/map/grid_writer.h"

namespace cenote::navigation {
namespace {

constexpr double kCellsPerPatch = 4;
constexpr double kSmallestVariance = 1e-6;
constexpr double kLogStep = 0.2;

/// The vehicle takes on the stamps of about this many of its latest echoes.
constexpr double kEchoMemory = 100;

} // namespace

MapDrift::MapDrift(double resolution, bool hasPrior) : stamps_(resolution * kCellsPerPatch) {
    if (hasPrior) {
        priorVariance_ = resolution * resolution / 12;
    }
}

void MapDrift::take(const Ping& ping, const Placement& placement, std::span<const Verdict> verdicts,
                    std::optional<double> relativeVariance) {
    const BeamPlacer place(placement);
    const double own = std::max(variance_ + relativeVariance.value_or(0), kSmallestVariance);
    map::GridWriter writer(stamps_);
    for (std::size_t index = 0; index < verdicts.size(); ++index) {
        if (!ping.beams[index].seesWall()) {
            continue;
        }
        const map::Cell patch = stamps_.cellAt(place(ping.beams[index]).end());
        const double stamp = stamps_.at(patch);
        if (verdicts[index].kind == Verdict::Kind::Agrees && (stamp > 0 || priorVariance_)) {
            const double seen = stamp > 0 ? kSmallestVariance * std::exp(stamp * kLogStep) : *priorVariance_;
            variance_ += (seen - variance_) / kEchoMemory;
        } else if (stamp == 0 && relativeVariance) {
            // What one stamp loses in rounding goes to the next, or slow growth would be lost altogether.
            rounding_ += std::log(own / kSmallestVariance) / kLogStep;
            const double whole = std::round(rounding_);
            rounding_ -= whole;
            writer.set(patch, static_cast<map::Evidence>(std::clamp<double>(whole, 1, map::kSurestWall)));
        }
    }
}

} // namespace cenote::navigation
