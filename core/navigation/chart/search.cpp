#include "core/navigation/chart/search.h"

#include <tbb/parallel_for_each.h>

#include "core/map/wall_moments.h"
#include "core/navigation/chart/verdict.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

constexpr std::size_t kFewestEchoes = 100;
constexpr std::size_t kRoughEchoes = 32;
constexpr std::size_t kFineEchoes = 250;
constexpr std::size_t kCandidates = 3000;
constexpr std::size_t kFinalists = 16;
constexpr int kClimbs = 60;

/// Another place is ruled out by this much more discord than the best, or by having less than this share of the best's
/// agreement. Merely being mapped more thinly does not rule it out.
constexpr double kRulingDiscord = 0.2;
constexpr double kRivalsShare = 0.5;

struct Candidate {
    Placement placement;
    double fit = 0;
    std::uint64_t seed = 0;
    Tally tally;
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

/// From 0 to 1: how many of the echoes lie on a wall, to within about `tolerance`. Cast rays would not do, as they slip
/// through thinly mapped walls.
double echoFit(const map::EvidenceGrid& chart, const Ping& ping, const Placement& placement, double tolerance) {
    const BeamPlacer place(placement);
    double sum = 0;
    for (const Beam& measured : ping.beams) {
        const WorldVector end = place(measured).end();
        const map::WallMoments near = map::wallMoments(chart, end, tolerance);
        if (near.hits > 0) {
            sum += near.hits / (near.hits + 0.3) / (1 + (near.centroid - end).squaredNorm() / (tolerance * tolerance));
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
    double bestFit = echoFit(chart, ping, best, window);
    for (int attempt = 0; attempt < kClimbs; ++attempt) {
        const double size = std::pow(window / 4 / stride, static_cast<double>(attempt) / kClimbs);
        const WorldVector step{stride * random.normal(), stride * random.normal(),
                               std::min(stride, area.depthSigma) * random.normal()};
        const Angle turn = std::min(degrees(10), area.turnSigma) * (size * random.normal());
        const Placement tried{best.position + step * size, best.turn + turn};
        const double fit = isInside(area, tried.position) ? echoFit(chart, ping, tried, window) : 0;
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
    const Ping medium = echoesOf(frames, 2 * kRoughEchoes, random);
    const Ping fine = echoesOf(frames, kFineEchoes, random);
    const std::vector<WorldVector> water = openWater(chart, area);
    if (fine.beams.size() < kFewestEchoes || water.empty()) {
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
                           [&](Candidate& one) { one.fit = echoFit(chart, rough, one.placement, 1.5 * stride); });

    candidates = finalistsOf(std::move(candidates), 4 * stride);
    tbb::parallel_for_each(candidates, [&](Candidate& one) {
        one.placement = climb(chart, medium, one, area, stride);
        one.tally = Tally(fine, judge(chart, fine, one.placement));
        one.fit = one.tally.agreeingShare() - one.tally.discord();
    });

    candidates = finalistsOf(std::move(candidates), 4 * window);
    const Tally& best = candidates.front().tally;
    const auto isRival = [&](const Candidate& other) {
        return other.tally.discord() < best.discord() + kRulingDiscord &&
               other.tally.agreeingShare() > kRivalsShare * best.agreeingShare();
    };
    if (!best.confirms() || std::any_of(candidates.begin() + 1, candidates.end(), isRival)) {
        return std::nullopt;
    }
    return candidates.front().placement;
}

} // namespace cenote::navigation
