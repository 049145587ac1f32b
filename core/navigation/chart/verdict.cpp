#include "core/navigation/chart/verdict.h"

#include "core/map/ray_casting.h"
#include "core/map/wall_moments.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

constexpr int kKnownWater = -4;
constexpr double kSolidHits = 4;

/// The first solid wall within `range` along a beam. Stray cells, such as a fish leaves, are passed through.
std::optional<WallPlane> wallAlong(const map::EvidenceGrid& chart, const Beam& beam, double range, double window) {
    double travelled = 0;
    for (int attempt = 0; attempt < 3 && travelled < range; ++attempt) {
        const WorldVector from = beam.origin + beam.direction * travelled;
        const std::optional<double> hit = map::castRay(chart, from, beam.direction, range - travelled);
        if (!hit) {
            break;
        }
        std::optional<WallPlane> wall = fitWall(chart, from + beam.direction * *hit, window, beam.flat);
        if (wall && wall->hits > kSolidHits) {
            return wall;
        }
        travelled += *hit + window;
    }
    return std::nullopt;
}

Verdict judgeEcho(const map::EvidenceGrid& chart, const Beam& beam, double window) {
    const WorldVector end = beam.end();
    // A wide beam's echo may come from anywhere across it.
    const double tolerance = 1.2 * window + beam.range * beam.width.radians() / 4;
    const map::WallMoments near = map::wallMoments(chart, end, window);
    const bool inWater = chart.at(chart.cellAt(end)) <= kKnownWater;
    if (near.hits > (inWater ? 1 : 0.2) && (near.centroid - end).norm() < tolerance) {
        return Verdict::Agrees;
    }
    if (inWater) {
        return Verdict::Contradicts;
    }
    // A wall that the beam only grazes may have bent away by the time of the echo.
    const std::optional<WallPlane> wall = wallAlong(chart, beam, beam.range - tolerance, window);
    const bool behind = wall && std::abs(wall->normal.dot(beam.direction)) > 0.4 &&
                        std::abs(wall->normal.dot(end - wall->point)) > tolerance;
    return behind ? Verdict::Contradicts : Verdict::Unknown;
}

Verdict judgeSilence(const map::EvidenceGrid& chart, const Beam& beam, double window) {
    const std::optional<WallPlane> wall = wallAlong(chart, beam, 0.8 * beam.range, window);
    return wall && std::abs(wall->normal.dot(beam.direction)) > 0.7 ? Verdict::Missed : Verdict::Unknown;
}

} // namespace

std::vector<Verdict> judge(const map::EvidenceGrid& chart, const Ping& ping, const Placement& placement) {
    const BeamPlacer place(placement);
    const double window = planeWindow(chart, ping.rangeNoise);
    std::vector<Verdict> verdicts;
    verdicts.reserve(ping.beams.size());
    for (const Beam& beam : ping.beams) {
        if (beam.outcome == Beam::Outcome::Wall) {
            verdicts.push_back(judgeEcho(chart, place(beam), window));
        } else if (beam.outcome == Beam::Outcome::Silent && beam.id) {
            verdicts.push_back(judgeSilence(chart, place(beam), window));
        } else {
            verdicts.push_back(Verdict::Unknown);
        }
    }
    return verdicts;
}

Tally Tally::of(const Ping& ping, std::span<const Verdict> verdicts) {
    Tally tally;
    for (std::size_t index = 0; index < verdicts.size(); ++index) {
        if (ping.beams[index].seesWall()) {
            tally.echoes += 1;
            tally.agreeing += verdicts[index] == Verdict::Agrees ? 1 : 0;
            tally.contradicting += verdicts[index] == Verdict::Contradicts ? 1 : 0;
        }
    }
    return tally;
}

} // namespace cenote::navigation
