#include "core/map/ray_casting.h"

#include <cmath>

namespace cenote::map {
namespace {

/// Distance along the ray, in cells, with 32 bits after the point. Whole numbers let the walk go without branches.
using Span = std::int64_t;
constexpr double kSpanOfCell = 0x1p32;

/// These keep every Span in range. The first bends a ray by a millimetre in ten kilometres at most.
constexpr double kLeastSlope = 1e-7;
constexpr double kLongestRay = 1 << 24;

constexpr int kBranchShift = kLeafShift + kShiftPerLevel;

/// All ones if `first` and `second` are equal, else zero.
Span maskIfEqual(Span first, Span second) {
    return -static_cast<Span>(first == second);
}

/// A ray's progress from block to block along one axis.
struct AxisWalk {
    AxisWalk(double start, double direction, std::uint32_t rootCorner)
        : cellsPerSpan(std::max(std::abs(direction), kLeastSlope) / kSpanOfCell),
          perCell(static_cast<Span>(1 / cellsPerSpan)),
          backward(direction < 0 ? -1 : 0) {
        const double corner = std::floor(start / Block::kSide) * Block::kSide;
        key = rootCorner + static_cast<std::uint32_t>(static_cast<std::int64_t>(corner));
        exit = static_cast<Span>((direction < 0 ? start - corner : corner + Block::kSide - start) / cellsPerSpan);
    }

    void stepIfAt(Span now) {
        const Span steps = maskIfEqual(exit, now);
        exit += steps & (perCell * Block::kSide);
        key += static_cast<std::uint32_t>(steps & ((Block::kSide ^ backward) - backward));
    }

    /// How many whole cells of the block are still ahead.
    [[nodiscard]] int cellsLeftAt(Span now) const {
        return std::min(static_cast<int>(static_cast<double>(exit - now) * cellsPerSpan), Block::kSide - 1);
    }

    double cellsPerSpan;
    Span perCell;
    int backward;      ///< All ones if the ray runs down this axis.
    std::uint32_t key; ///< Of the block's corner.
    Span exit;         ///< Where the ray leaves the block on this axis.
};

/// The lowest branch that holds `key`, if it has walls.
const Branch* walledBranchAt(const EvidenceGrid::Subtree& root, Key key) {
    const auto* branch = static_cast<const Branch*>(root.covers(key) ? root.node : nullptr);
    for (int shift = root.shift - kShiftPerLevel; branch != nullptr && shift > kLeafShift; shift -= kShiftPerLevel) {
        const int index = key.childIndex(shift);
        branch = ((branch->walls >> index) & 1U) != 0 ? static_cast<const Branch*>(branch->children[index]) : nullptr;
    }
    return branch;
}

/// Steps from cell to cell, after Amanatides and Woo, to the first wall. Returns `leave` if there is none.
Span firstWallIn(const Block& block, const AxisWalk& x, const AxisWalk& y, const AxisWalk& z, Span now, Span leave) {
    const int leftX = x.cellsLeftAt(now);
    const int leftY = y.cellsLeftAt(now);
    const int leftZ = z.cellsLeftAt(now);
    Span nextX = x.exit - leftX * x.perCell;
    Span nextY = y.exit - leftY * y.perCell;
    Span nextZ = z.exit - leftZ * z.perCell;
    // The cells left count down on every axis. Flipping the bits of the forward axes makes that the cell's index.
    const int flip = (~x.backward & 07) | (~y.backward & 070) | (~z.backward & 0700);
    Span left = leftX | leftY << 3 | leftZ << 6;
    while (now < leave && !block.isOccupied(static_cast<int>(left) ^ flip)) {
        now = std::min(std::min(nextX, nextY), nextZ);
        const Span stepsX = maskIfEqual(nextX, now);
        const Span stepsY = maskIfEqual(nextY, now);
        const Span stepsZ = maskIfEqual(nextZ, now);
        nextX += stepsX & x.perCell;
        nextY += stepsY & y.perCell;
        nextZ += stepsZ & z.perCell;
        left -= (stepsX & 01) | (stepsY & 010) | (stepsZ & 0100);
    }
    return now;
}

/// `start` is in cells from the root's corner.
std::optional<double> walk(const EvidenceGrid::Subtree& root, const Eigen::Vector3d& start,
                           const Eigen::Vector3d& direction, double cells) {
    AxisWalk x(start.x(), direction.x(), root.corner.x);
    AxisWalk y(start.y(), direction.y(), root.corner.y);
    AxisWalk z(start.z(), direction.z(), root.corner.z);
    const auto limit = static_cast<Span>(std::min(cells, kLongestRay) * kSpanOfCell);
    for (Span now = 0; now < limit;) {
        const Key entry{x.key, y.key, z.key};
        const Branch* branch = walledBranchAt(root, entry);
        const std::uint64_t walls = branch != nullptr ? branch->walls : 0;
        for (Key key = entry; key.sharesNodeWith(entry, kBranchShift); key = {x.key, y.key, z.key}) {
            const Span leave = std::min(std::min(x.exit, y.exit), z.exit);
            if (const int index = key.childIndex(kLeafShift); ((walls >> index) & 1U) != 0) {
                const Span hit =
                    firstWallIn(static_cast<const Leaf*>(branch->children[index])->block, x, y, z, now, leave);
                if (hit < leave) {
                    return hit < limit ? std::optional(static_cast<double>(hit) / kSpanOfCell) : std::nullopt;
                }
            }
            now = leave;
            x.stepIfAt(now);
            y.stepIfAt(now);
            z.stepIfAt(now);
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<double> castRay(const EvidenceGrid& grid, const WorldVector& origin, const WorldVector& direction,
                              double maxRange) {
    const double resolution = grid.resolution();
    const Eigen::Vector3d inCells = origin.plain() / resolution;
    if (grid.empty() || !(inCells.cwiseAbs().sum() + direction.cwiseAbs().sum() < 3.0 * EvidenceGrid::kReach) ||
        !(maxRange > 0)) {
        return std::nullopt;
    }
    const Cell corner = grid.root().corner.cell();
    const std::optional<double> cells =
        walk(grid.root(), inCells - Eigen::Vector3d(corner.x, corner.y, corner.z), direction, maxRange / resolution);
    return cells ? std::optional(*cells * resolution) : std::nullopt;
}

} // namespace cenote::map
