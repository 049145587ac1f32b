#include "core/navigation/chart/search.h"

#include <tbb/parallel_for_each.h>

#include "core/map/ray_casting.h"
#include "core/navigation/chart/verdict.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

constexpr std::size_t kFewestEchoes = 20;
constexpr std::size_t kRoughEchoes = 32;
constexpr std::size_t kFineEchoes = 160;
constexpr std::size_t kCandidates = 4000;
constexpr std::size_t kFinalists = 16;
constexpr int kClimbs = 100;

/// The share of echoes that agree, less the share that contradict: what the best place needs, and its lead on others.
constexpr double kLeastAgreement = 0.5;
constexpr double kLeastLead = 0.15;

struct Candidate {
    Placement placement;
    double fit = 0;
    std::uint64_t seed = 0;
};

/// At most `count` of the frames' echoes, as seen from the last frame.
Ping echoesOf(std::span<const Frame> frames, std::size_t count, Random& random) {
    Ping all;
    for (const Frame& frame : frames) {
        for (Beam beam : frame.ping ? std::span(frame.ping->beams) : std::span<const Beam>()) {
            if (beam.seesWall()) {
                beam.origin += frame.reckoned - frames.back().reckoned;
                all.beams.push_back(beam);
                all.rangeNoise = frame.ping->rangeNoise;
            }
        }
    }
    while (all.beams.size() > count) {
        all.beams[random.below(all.beams.size())] = all.beams.back();
        all.beams.pop_back();
    }
    return all;
}

/// From 0 to 1: how well the ranges match those of rays cast in the map, to within about `tolerance`.
double rangeFit(const map::EvidenceGrid& chart, const Ping& ping, const Placement& placement, double tolerance) {
    const BeamPlacer place(placement);
    double sum = 0;
    for (const Beam& measured : ping.beams) {
        const Beam beam = place(measured);
        if (const auto range = map::castRay(chart, beam.origin, beam.direction, beam.range + 3 * tolerance)) {
            // The first occupied cell lies short of a noisy wall.
            sum += 1 / (1 + std::pow((*range + ping.rangeNoise - beam.range) / tolerance, 2));
        }
    }
    return sum / static_cast<double>(ping.beams.size());
}

bool isInside(const SearchArea& area, const WorldVector& place) {
    return (place - area.guess.position).head<2>().norm() <= area.radius;
}

/// The cells of open water in the area, at the depths that the vehicle may be at.
std::vector<WorldVector> openWater(const map::EvidenceGrid& chart, const SearchArea& area) {
    const double reach = 3 * area.depthSigma + chart.resolution();
    const int top = chart.cellAt({0, 0, area.guess.position.z() - reach}).z;
    const int bottom = chart.cellAt({0, 0, area.guess.position.z() + reach}).z;
    std::vector<WorldVector> places;
    chart.forEachBlock([&](map::Cell corner, const map::Block& block) {
        if (corner.z > bottom || corner.z + map::Block::kSide <= top) {
            return;
        }
        for (int index = 0; index < map::Block::kCells; ++index) {
            const map::Cell cell = corner + map::Block::offsetOf(index);
            if (block.evidence[index] < 0 && cell.z >= top && cell.z <= bottom &&
                isInside(area, chart.centreOf(cell))) {
                places.push_back(chart.centreOf(cell));
            }
        }
    });
    return places;
}

/// The best candidates that are at least `apart` from each other, best first.
std::vector<Candidate> finalistsOf(std::vector<Candidate> candidates, double apart) {
    std::ranges::stable_sort(candidates, std::greater(), &Candidate::fit);
    std::vector<Candidate> finalists;
    for (const Candidate& candidate : candidates) {
        const auto isNear = [&](const Candidate& other) {
            return (other.placement.position - candidate.placement.position).norm() < apart &&
                   (other.placement.turn - candidate.placement.turn).wrapped().cos() > degrees(20).cos();
        };
        if (finalists.size() < kFinalists && std::ranges::none_of(finalists, isNear)) {
            finalists.push_back(candidate);
        }
    }
    return finalists;
}

/// Tries ever smaller random steps, and keeps those that fit better.
Placement climb(const map::EvidenceGrid& chart, const Ping& ping, const Candidate& start, const SearchArea& area,
                double stride) {
    Random random{start.seed};
    const double window = planeWindow(chart, ping.rangeNoise);
    Placement best = start.placement;
    double bestFit = rangeFit(chart, ping, best, window);
    for (int attempt = 0; attempt < kClimbs; ++attempt) {
        const double size = std::pow(window / 4 / stride, static_cast<double>(attempt) / kClimbs);
        const WorldVector step{stride * random.normal(), stride * random.normal(),
                               std::min(stride, area.depthSigma) * random.normal()};
        const Angle turn = std::min(degrees(10), area.turnSigma) * (size * random.normal());
        const Placement tried{best.position + step * size, best.turn + turn};
        const double fit = isInside(area, tried.position) ? rangeFit(chart, ping, tried, window) : 0;
        if (fit > bestFit) {
            best = tried;
            bestFit = fit;
        }
    }
    return best;
}

} // namespace

std::optional<Placement> searchMap(const map::EvidenceGrid& chart, std::span<const Frame> frames,
                                   const SearchArea& area, Random& random) {
    const Ping rough = echoesOf(frames, kRoughEchoes, random);
    const Ping fine = echoesOf(frames, kFineEchoes, random);
    const std::vector<WorldVector> water = openWater(chart, area);
    if (rough.beams.size() < kFewestEchoes || water.empty()) {
        return std::nullopt;
    }
    const double window = planeWindow(chart, rough.rangeNoise);
    const double spacing = chart.resolution() * std::sqrt(static_cast<double>(water.size()) / kCandidates);
    const double stride = std::max(window, spacing);

    std::vector<Candidate> candidates(kCandidates);
    for (Candidate& candidate : candidates) {
        WorldVector place = water[random.below(water.size())];
        place.z() = area.depthSigma < chart.resolution() ? area.guess.position.z() : place.z();
        candidate = {{place, area.guess.turn + area.turnSigma * random.normal()}, 0, random.bits()};
    }
    tbb::parallel_for_each(candidates,
                           [&](Candidate& one) { one.fit = rangeFit(chart, rough, one.placement, stride); });

    candidates = finalistsOf(std::move(candidates), 2 * stride);
    tbb::parallel_for_each(candidates, [&](Candidate& one) {
        one.placement = climb(chart, fine, one, area, stride);
        const Tally tally = Tally::of(fine, judge(chart, fine, one.placement));
        one.fit = (tally.agreeing - tally.contradicting) / tally.echoes;
    });

    candidates = finalistsOf(std::move(candidates), 3 * window);
    const double rival = candidates.size() > 1 ? candidates[1].fit : 0;
    if (candidates.front().fit < std::max(kLeastAgreement, rival + kLeastLead)) {
        return std::nullopt;
    }
    return candidates.front().placement;
}

} // namespace cenote::navigation
