#include "core/navigation/chart/verdict.h"

#include "core/map/ray_casting.h"
#include "core/map/wall_moments.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

using Kind = Verdict::Kind;

constexpr double kSolidHits = 3;
constexpr int kMostStrides = 60;
constexpr double kWeightWithoutNormal = 0.5; ///< The beam's own direction then stands in.

/// Cosines of the angle between a beam and a wall's normal.
constexpr double kGrazing = 0.4;
constexpr double kSquare = 0.7;

/// The first wall that the beam passes through, between two ranges. It feels its way with a wide window, since a ray
/// would slip between the echoes of a thinly mapped wall, and stop at every fish.
std::optional<WallPlane> wallAlong(const map::EvidenceGrid& chart, Beam beam, double from, double to, double window) {
    const double stride = std::max(2 * window, (to - from) / kMostStrides);
    for (beam.range = from; beam.range < to; beam.range += stride) {
        const map::WallMoments near = map::wallMoments(chart, beam.end(), window);
        if (near.hits < kSolidHits / 2 || (near.centroid - beam.end()).norm() > stride / 2 + window / 2) {
            continue;
        }
        std::optional<WallPlane> wall = fitWall(chart, beam, window);
        const double facing = wall ? wall->normal.dot(beam.direction) : 0;
        if (facing > kGrazing && wall->hits > kSolidHits && wall->variance < window * window) {
            const double crossing = wall->normal.dot(wall->point - beam.origin) / facing;
            if (std::abs(crossing - beam.range) < stride && crossing < to) {
                return wall;
            }
        }
    }
    return std::nullopt;
}

/// Whether the beam is known to have had open water at its echo, and well past it.
bool endsInWater(const map::EvidenceGrid& chart, const Beam& beam, double tolerance) {
    const auto isWater = [&](double past) {
        return chart.at(chart.cellAt(beam.end() + beam.direction * (past * tolerance))) < 0;
    };
    return (isWater(0) || isWater(0.5)) && (isWater(1) || isWater(1.5));
}

Verdict judgeEcho(const map::EvidenceGrid& chart, const Beam& beam, double window, double searchWindow) {
    const WorldVector end = beam.end();
    // A wide beam's echo may come from anywhere across it.
    const double tolerance = 1.5 * window + beam.range * beam.width.radians() / 4;
    const map::WallMoments near = map::wallMoments(chart, end, window);
    const bool inWater = endsInWater(chart, beam, tolerance);
    if (near.hits > (inWater ? 1 : 0.2) && (near.centroid - end).norm() < 0.8 * tolerance) {
        const std::optional<WallPlane> wall = fitWall(chart, beam, window);
        return {Kind::Agrees, (wall ? wall->normal : beam.direction * kWeightWithoutNormal).head<2>()};
    }
    if (inWater) {
        const auto hidden = wallAlong(chart, beam, beam.range, beam.range + kMostStrides * searchWindow, searchWindow);
        return {Kind::Contradicts, (hidden ? hidden->normal : beam.direction * kWeightWithoutNormal).head<2>()};
    }
    const std::optional<WallPlane> wall = wallAlong(chart, beam, searchWindow, beam.range - tolerance, searchWindow);
    if (wall && wall->normal.dot(end - wall->point) > tolerance) {
        return {Kind::Contradicts, wall->normal.head<2>()};
    }
    return {};
}

Verdict judgeSilence(const map::EvidenceGrid& chart, Beam beam, double window) {
    const std::optional<double> hit = map::castRay(chart, beam.origin, beam.direction, 0.8 * beam.range);
    if (!hit) {
        return {};
    }
    beam.range = *hit + window / 2;
    const std::optional<WallPlane> wall = fitWall(chart, beam, window);
    return {wall && wall->normal.dot(beam.direction) > kSquare ? Kind::Missed : Kind::Unknown};
}

} // namespace

std::vector<Verdict> judge(const map::EvidenceGrid& chart, const Ping& ping, const Placement& placement) {
    const BeamPlacer place(placement);
    const double window = planeWindow(chart, ping.rangeNoise);
    std::vector<Verdict> verdicts;
    verdicts.reserve(ping.beams.size());
    for (const Beam& beam : ping.beams) {
        if (beam.outcome == Beam::Outcome::Wall) {
            verdicts.push_back(judgeEcho(chart, place(beam), window, 1.5 * window));
        } else if (beam.outcome == Beam::Outcome::Silent && beam.id) {
            verdicts.push_back(judgeSilence(chart, place(beam), window));
        } else {
            verdicts.emplace_back();
        }
    }
    return verdicts;
}

Tally::Tally(const Ping& ping, std::span<const Verdict> verdicts) {
    for (std::size_t index = 0; index < verdicts.size(); ++index) {
        if (!ping.beams[index].seesWall()) {
            continue;
        }
        const auto& [kind, bearsOn] = verdicts[index];
        echoes_ += 1;
        if (kind == Kind::Agrees) {
            agreeing_ += 1;
            agreement_ += bearsOn * bearsOn.transpose();
        } else if (kind == Kind::Contradicts) {
            contradicting_ += 1;
            contradiction_ += bearsOn * bearsOn.transpose();
        }
    }
}

void Tally::fadeInto(const Tally& later, double kept) {
    echoes_ = echoes_ * kept + later.echoes_;
    agreeing_ = agreeing_ * kept + later.agreeing_;
    contradicting_ = contradicting_ * kept + later.contradicting_;
    agreement_ = agreement_ * kept + later.agreement_;
    contradiction_ = contradiction_ * kept + later.contradiction_;
}

double Tally::discord() const {
    // These stand for agreeing echoes taken on trust, so that a few fish are no discord.
    constexpr double kTrustInAll = 20;
    constexpr double kTrustEachWay = 4;
    constexpr int kDirections = 8;
    double worst = contradicting_ / (agreeing_ + contradicting_ + kTrustInAll);
    for (int index = 0; index < kDirections; ++index) {
        const Eigen::Vector2d way = directionOf<WorldFrame>(degrees(180.0 * index / kDirections)).head<2>();
        const double against = way.dot(contradiction_ * way);
        worst = std::max(worst, against / (against + way.dot(agreement_ * way) + kTrustEachWay));
    }
    return worst;
}

} // namespace cenote::navigation
