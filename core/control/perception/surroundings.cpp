#include "core/control/perception/surroundings.h"

#include <numeric>
#include <utility>

#include "core/foundation/quantile.h"

namespace cenote::control {
namespace {

using namespace std::chrono_literals;

/// Longer than a turn of the slowest scanning sonar.
constexpr Duration kMemory = 16s;
constexpr Duration kSearchInterval = 500ms;
constexpr Duration kArrayLook = 4s;
constexpr Duration kScanningLook = 10s;
constexpr std::size_t kMostEchoes = 4000;

/// Overlapping cones that cover every direction.
constexpr int kSectors = 80;
constexpr Angle kSectorHalfWidth = degrees(18);

/// Fewer echoes than this, at one distance in one sector, are a fish or noise.
constexpr std::size_t kFewestEchoes = 3;

/// Evenly spread, on a golden spiral.
WorldVector sectorAxis(int sector) {
    constexpr Angle kGoldenAngle = degrees(137.507764);
    return directionOf<WorldFrame>(kGoldenAngle * sector, radians(std::asin((2 * sector + 1.0) / kSectors - 1)));
}

/// The middle of the nearest cluster among `offsets`. The nearest echo itself would read short by the noise.
std::optional<WorldVector> nearestCluster(std::vector<WorldVector>& offsets, double depth) {
    std::ranges::sort(offsets, {}, [](const WorldVector& offset) { return offset.squaredNorm(); });
    for (std::size_t first = 0; first + kFewestEchoes <= offsets.size(); ++first) {
        const double core = offsets[first + kFewestEchoes - 1].norm();
        if (core - offsets[first].norm() > depth) {
            continue;
        }
        WorldVector sum;
        std::vector<double> ranges;
        for (std::size_t index = first; index < offsets.size() && offsets[index].norm() <= core + depth; ++index) {
            sum += offsets[index];
            ranges.push_back(offsets[index].norm());
        }
        // In a cone aimed at a flat wall, most echoes come from beside the nearest point.
        const double slant = sum.norm() / std::accumulate(ranges.begin(), ranges.end(), 0.0);
        return WorldVector(sum.normalized() * slant * quantileOf(std::move(ranges), 0.5));
    }
    return std::nullopt;
}

} // namespace

void Surroundings::take(Time now, const navigation::Ping& ping, const WorldVector& place,
                        std::optional<double> altitude) {
    for (const navigation::Beam& beam : ping.beams) {
        rangeNoise_ = ping.rangeNoise;
        scanning_ = scanning_ || !beam.id;
        if (confirms(beam)) {
            echoes_.push_back({now, place + beam.end(), beam.flat});
        }
    }
    while (!echoes_.empty() && (echoes_.front().time < now - kMemory || echoes_.size() > kMostEchoes)) {
        echoes_.pop_front();
    }
    started_ = started_.value_or(now);
    ready_ = now - *started_ >= (scanning_ ? kScanningLook : kArrayLook);
    if (now >= searchDue_) {
        searchDue_ = now + kSearchInterval;
        findObstacles(place, altitude);
    }
}

void Surroundings::moveBy(const WorldVector& jump) {
    for (Echo& echo : echoes_) {
        echo.point += jump;
    }
    for (Obstacle& obstacle : obstacles_) {
        obstacle.point += jump;
    }
}

double Surroundings::roomAt(const WorldVector& place) const {
    double room = horizon_;
    for (const Obstacle& obstacle : obstacles_) {
        room = std::min(room, obstacle.distanceFrom(place));
    }
    return room;
}

/// An echo counts if one of the two before it came from about as far.
bool Surroundings::confirms(const navigation::Beam& beam) {
    constexpr double kNone = -1e9;
    if (!beam.seesWall()) {
        return false;
    }
    auto& [older, newer] = previous_.try_emplace(beam.id, std::array{kNone, kNone}).first->second;
    const double slack = 0.3 + 3 * rangeNoise_ + 0.1 * beam.range;
    const bool confirmed = std::min(std::abs(beam.range - older), std::abs(beam.range - newer)) < slack;
    older = std::exchange(newer, beam.range);
    return confirmed;
}

void Surroundings::findObstacles(const WorldVector& place, std::optional<double> altitude) {
    obstacles_.clear();
    if (altitude && *altitude < horizon_) {
        obstacles_.push_back({place + WorldVector(0, 0, *altitude), {0, 0, 1}});
    }
    // Echoes from just beyond the horizon keep a cluster that straddles it from reading short.
    const double depth = 0.1 + 2.5 * rangeNoise_;
    std::vector<std::pair<WorldVector, WorldVector>> near;
    for (const Echo& echo : echoes_) {
        if (const WorldVector offset = echo.seenFrom(place); offset.norm() < horizon_ + depth && !offset.isZero()) {
            near.emplace_back(offset, offset.normalized());
        }
    }
    const double leastCosine = kSectorHalfWidth.cos();
    std::vector<WorldVector> offsets;
    for (int sector = 0; sector < kSectors && !near.empty(); ++sector) {
        const WorldVector axis = sectorAxis(sector);
        offsets.clear();
        for (const auto& [offset, direction] : near) {
            if (direction.dot(axis) > leastCosine) {
                offsets.push_back(offset);
            }
        }
        if (const std::optional<WorldVector> nearest = nearestCluster(offsets, depth)) {
            // A scanning sonar's range is to the middle of its beam, and rock at the beam's side may be nearer.
            const WorldVector towards(nearest->normalized());
            obstacles_.push_back({place + *nearest - towards * (scanning_ ? rangeNoise_ : 0), towards});
        }
    }
}

} // namespace cenote::control
