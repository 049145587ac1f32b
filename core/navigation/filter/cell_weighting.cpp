#include "core/map/ray_casting.h"
#include "core/navigation/filter/weighting.h"

namespace cenote::navigation {
namespace {

/// `fitOf` takes a placed beam, and gives from 0 to 1, or none where the map says nothing.
template <class Fit>
BeamScores scoreEach(const Family& family, const Ping& ping, Fit fitOf) {
    const std::vector<Particle>& particles = family.cluster.particles;
    BeamScores scores = BeamScores::Constant(std::ssize(ping.beams), std::ssize(particles), kUnmatched);
    for (Eigen::Index column = 0; column < scores.cols(); ++column) {
        const BeamPlacer place(Placement::of(particles[column].state));
        for (Eigen::Index row = 0; row < scores.rows(); ++row) {
            const Beam& beam = ping.beams[row];
            if (const std::optional<double> fit = beam.seesWall() ? fitOf(place(beam)) : std::nullopt) {
                scores(row, column) = scoreOfFit(*fit);
            }
        }
    }
    return scores;
}

} // namespace

BeamScores weighByRange(const Family& family, const Ping& ping) {
    const double sigma = std::hypot(1.5 * ping.rangeNoise, family.walls.resolution());
    return scoreEach(family, ping, [&](const Beam& beam) -> std::optional<double> {
        // A noisy wall has a fringe on both sides, so the ray is cast at it from both, and meets it in the middle.
        const double reach = std::min(4 * sigma, beam.range);
        const WorldVector along = beam.direction * reach;
        const auto near = map::castRay(family.walls, beam.end() - along, beam.direction, 2 * reach);
        const auto far = near ? map::castRay(family.walls, beam.end() + along, -beam.direction, 2 * reach) : near;
        if (!far) {
            return std::nullopt;
        }
        return std::exp(-std::pow((*near - *far) / 2 / sigma, 2) / 2);
    });
}

BeamScores weighByCorrelation(const Family& family, const Ping& ping) {
    return scoreEach(family, ping, [&](const Beam& beam) -> std::optional<double> {
        const double evidence = family.walls.at(family.walls.cellAt(beam.end()));
        return std::max(evidence, 0.0) / (std::abs(evidence) + 4 * map::kHit);
    });
}

} // namespace cenote::navigation
