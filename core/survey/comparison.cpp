#include "core/survey/comparison.h"

#include <Eigen/Cholesky>
#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/quantile.h"
#include "core/map/grid_writer.h"
#include "core/survey/neighbours.h"

namespace cenote::survey {
namespace {

constexpr std::size_t kVerticesMatched = 2000;
constexpr int kAlignmentRounds = 40;
constexpr Angle kMostTilt = degrees(30);
constexpr double kLeastOverlap = 0.2;

/// In tolerances: how far a wall may have moved and still be the same wall, and where the colours end.
constexpr double kFurthestChange = 8;
constexpr double kStrongestColour = 3;

std::vector<Eigen::Vector3d> positionsOf(const Skin& skin) {
    std::vector<Eigen::Vector3d> positions;
    std::ranges::transform(skin.vertices, std::back_inserter(positions), &Skin::Vertex::position);
    return positions;
}

Box boundsOf(const Skin& skin) {
    Box box;
    for (const Skin::Vertex& vertex : skin.vertices) {
        box.extend(vertex.position.plain());
    }
    return box;
}

/// Iterative closest points, from point to plane, with a loss that narrows from round to round.
class Aligner {
public:
    Aligner(const Skin& fixed, const Skin& moving, double tolerance)
        : fixed_(fixed), moving_(moving), neighbours_(positionsOf(fixed)), tolerance_(tolerance) {}

    [[nodiscard]] Alignment from(Alignment alignment) const {
        const double size = boundsOf(moving_).diagonal().norm();
        const double widest = std::max(size / 10, tolerance_);
        for (int round = 0; round < kAlignmentRounds; ++round) {
            const double scale = std::max(widest * std::pow(0.85, round), tolerance_ / 2);
            // What the walls leave free, such as the turn of a round tank, stays as it is.
            Eigen::Matrix4d information = Eigen::Vector4d(1, 1, 1, size * size).asDiagonal();
            Eigen::Vector4d gradient = Eigen::Vector4d::Zero();
            const std::size_t stride = moving_.vertices.size() / kVerticesMatched + 1;
            for (std::size_t index = 0; index < moving_.vertices.size(); index += stride) {
                const WorldVector place = alignment.apply(moving_.vertices[index].position);
                const auto& [near, normal] = nearestTo(place);
                if (normal.dot(moving_.vertices[index].normal) > 0.5) {
                    const WorldVector arm = place - alignment.pivot - alignment.shift;
                    const Eigen::Vector4d slope(normal.x(), normal.y(), normal.z(),
                                                normal.y() * arm.x() - normal.x() * arm.y());
                    const double weight = std::pow(1 + (place - near).squaredNorm() / (4 * scale * scale), -2);
                    information += weight * slope * slope.transpose();
                    gradient -= weight * normal.dot(place - near) * slope;
                }
            }
            const Eigen::Vector4d step = information.ldlt().solve(gradient);
            alignment.shift += WorldVector(step.head<3>());
            alignment.turn += radians(step[3]);
        }
        return alignment;
    }

    [[nodiscard]] Comparison judge(const Alignment& alignment) const {
        Comparison result{.alignment = alignment, .walls = moving_, .tolerance = tolerance_};
        std::vector<double> sizes{0};
        for (auto& [place, facing] : result.walls.vertices) {
            place = alignment.apply(place);
            facing = turnBy(alignment.turn) * facing;
            const auto& [near, normal] = nearestTo(place);
            const double out = normal.dot(place - near);
            const bool opposite = (place - near - normal * out).norm() < tolerance_ + std::abs(out) / 2;
            const bool same = opposite && std::abs(out) < kFurthestChange * tolerance_ && normal.dot(facing) > 0;
            result.differences.push_back(same ? std::optional(out) : std::nullopt);
            if (same) {
                sizes.push_back(std::abs(out));
                const bool lies = std::abs(out) < tolerance_ && normal.dot(facing) > kMostTilt.cos();
                result.overlap += lies ? 1 / static_cast<double>(moving_.vertices.size()) : 0;
            }
        }
        result.medianDifference = quantileOf(std::move(sizes), 0.5);
        return result;
    }

private:
    [[nodiscard]] const Skin::Vertex& nearestTo(const WorldVector& place) const {
        return fixed_.vertices[neighbours_.nearest(place, 1).front().index];
    }

    const Skin& fixed_;
    const Skin& moving_;
    Neighbours neighbours_;
    double tolerance_;
};

/// The cells of `grid` whose centres may lie in a block of `other`.
map::CellBox cellsUnder(const map::EvidenceGrid& grid, const map::EvidenceGrid& other, map::Cell corner,
                        const Alignment& alignment) {
    const auto cellOf = [&](int index) {
        const WorldVector offset(index & 1, index >> 1 & 1, index >> 2);
        const WorldVector place = WorldVector(corner.x, corner.y, corner.z) + offset * map::Block::kSide;
        return grid.cellAt(alignment.apply(place * other.resolution()));
    };
    map::CellBox box{cellOf(0), cellOf(0)};
    for (int index = 1; index < 8; ++index) {
        box = box.including(cellOf(index));
    }
    return box;
}

} // namespace

std::uint32_t Comparison::colourOf(std::size_t vertex) const {
    if (!differences[vertex]) {
        return 0x4d5a64;
    }
    const double share = std::clamp(*differences[vertex] / (kStrongestColour * tolerance), -1.0, 1.0);
    const Eigen::Array3d end = share > 0 ? Eigen::Array3d(214, 47, 39) : Eigen::Array3d(43, 111, 214);
    const Eigen::Array3i colour = (205 + (end - 205) * std::abs(share)).cast<int>();
    return static_cast<std::uint32_t>(colour.x() << 16 | colour.y() << 8 | colour.z());
}

Comparison compare(const Site& first, const Site& second) {
    const Cavity firstWater(first.grid);
    const Cavity secondWater(second.grid);
    const Skin fixed = wallsOf(firstWater);
    const Skin moving = wallsOf(secondWater);
    if (fixed.vertices.empty() || moving.vertices.empty()) {
        throw Error(fmt::format("the {} map has no walls to align by", fixed.vertices.empty() ? "first" : "second"));
    }
    const Aligner aligner(fixed, moving, std::max(firstWater.spacing(), secondWater.spacing()));
    const WorldVector pivot(boundsOf(moving).center());
    const WorldVector stated = first.origin && second.origin ? toLocal(*first.origin, *second.origin) : WorldVector();
    const Eigen::Vector3d centred = boundsOf(fixed).center() - pivot.plain();

    Comparison best = aligner.judge(aligner.from({pivot, {}, stated}));
    if (Comparison other = aligner.judge(aligner.from({pivot, {}, {centred.x(), centred.y(), 0}}));
        other.overlap > 1.1 * best.overlap) {
        best = std::move(other);
    }
    if (best.overlap < kLeastOverlap) {
        throw Error(fmt::format("the maps do not overlap: at best {:.0f} % of the second's wall lies on the first's",
                                100 * best.overlap));
    }
    return best;
}

Site merged(const Site& first, const Site& second, const Alignment& alignment) {
    Site both = first;
    for (Place place : second.places) {
        place.position = alignment.apply(place.position);
        both.places.push_back(std::move(place));
    }
    if (!both.origin && second.origin) {
        both.origin = toGeographic(*second.origin, alignment.inverse().apply({}));
    }
    const Alignment back = alignment.inverse();
    const auto unturn = turnBy(back.turn);
    map::GridWriter writer(both.grid);
    second.grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        const auto [low, high] = cellsUnder(first.grid, second.grid, corner, alignment);
        for (map::Cell cell = low; cell.z <= high.z; ++cell.z) {
            for (cell.y = low.y; cell.y <= high.y; ++cell.y) {
                for (cell.x = low.x; cell.x <= high.x; ++cell.x) {
                    const WorldVector arm = unturn * (first.grid.centreOf(cell) - back.pivot);
                    const map::Cell source = second.grid.cellAt(back.pivot + arm + back.shift);
                    const map::Evidence evidence = block.evidence[map::Block::indexOf(source)];
                    if (evidence != 0 && map::Block::cornerOf(source) == corner) {
                        writer.add(cell, evidence);
                    }
                }
            }
        }
    });
    return both;
}

} // namespace cenote::survey
