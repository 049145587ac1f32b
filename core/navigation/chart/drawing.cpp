#include "core/navigation/chart/drawing.h"

#include "core/foundation/quantile.h"
#include "core/map/beam_insertion.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

void drawCone(map::GridWriter& writer, const map::Cone& cone, Beam::Outcome outcome) {
    if (outcome == Beam::Outcome::Silent) {
        map::insertSilence(writer, cone);
        return;
    }
    map::insertWater(writer, cone);
    if (outcome == Beam::Outcome::Wall) {
        map::insertWall(writer, cone);
    }
}

/// The top of the depth band that a level fan is drawn in. One at the very surface belongs to the first band.
double topOfBand(double depth, double resolution) {
    const double thickness = kBandCells * resolution;
    const double band = std::floor(depth / thickness);
    return band == -1 ? 0 : band * thickness;
}

} // namespace

void drawPing(map::EvidenceGrid& grid, const Ping& ping, const Placement& placement) {
    const BeamPlacer place(placement);
    map::GridWriter writer(grid);
    for (const Beam& measured : ping.beams) {
        if (measured.health != BeamHealth::Good) {
            continue;
        }
        const Beam beam = place(measured);
        map::Cone cone{beam.origin, beam.direction, beam.range, beam.width, 2 * ping.rangeNoise, beam.flat};
        if (!beam.flat) {
            drawCone(writer, cone, beam.outcome);
            continue;
        }
        for (int layer = 0; layer < kBandCells; ++layer) {
            cone.origin.z() = topOfBand(beam.origin.z(), grid.resolution()) + (layer + 0.5) * grid.resolution();
            drawCone(writer, cone, beam.outcome);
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
