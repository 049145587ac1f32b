#include "core/navigation/chart/drawing.h"

#include "core/foundation/quantile.h"
#include "core/map/beam_insertion.h"

namespace cenote::navigation {

void drawPing(map::EvidenceGrid& grid, const Ping& ping, const Placement& placement) {
    const BeamPlacer place(placement);
    map::GridWriter writer(grid);
    for (const Beam& measured : ping.beams) {
        if (measured.health != BeamHealth::Good) {
            continue;
        }
        const Beam beam = place(measured);
        const map::Cone cone{beam.origin, beam.direction, beam.range, beam.width, 2 * ping.rangeNoise, beam.flat};
        if (beam.outcome == Beam::Outcome::Silent) {
            map::insertSilence(writer, cone);
            continue;
        }
        map::insertWater(writer, cone);
        if (beam.outcome == Beam::Outcome::Wall) {
            map::insertWall(writer, cone);
        }
    }
}

map::EvidenceGrid drawDive(map::EvidenceGrid prior, const Logbook& logbook, std::span<const Placement> path) {
    const std::vector<Frame> frames = logbook.frames().all();
    for (std::size_t index = 0; index < frames.size(); ++index) {
        if (frames[index].ping && logbook.isMapped(index)) {
            drawPing(prior, *frames[index].ping, path[index]);
        }
    }
    return prior;
}

double resolutionFor(double rangeNoise, std::vector<double> ranges) {
    constexpr std::array kRoundSizes{0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0, 5.0};
    const double median = quantileOf(std::move(ranges), 0.5);
    const double ideal = std::max(std::clamp(rangeNoise, median / 150, median / 25), rangeNoise / 2);
    return std::ranges::min(kRoundSizes, {}, [&](double size) { return std::abs(std::log(size / ideal)); });
}

} // namespace cenote::navigation
