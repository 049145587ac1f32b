#pragma once

#include <algorithm>
#include <array>

#include <Eigen/Core>

#include "core/map/evidence_grid.h"

namespace cenote::render {

inline constexpr int kShadedWall = 2 * map::kHit;
inline constexpr int kShadedWater = 4;

/// A block and the half blocks round it, as dense arrays: all that meshing the block depends on.
struct Neighbourhood {
    static constexpr int kMargin = map::Block::kSide / 2;
    static constexpr int kSide = map::Block::kSide + 2 * kMargin;
    static constexpr int kCells = kSide * kSide * kSide;
    static constexpr std::array<int, 3> kStrides{1, kSide, kSide* kSide};

    using Field = Eigen::Array<float, kCells, 1>;

    /// `cell` counts from the block's corner.
    static constexpr int indexOf(map::Cell cell) {
        return cell.x + kMargin + kSide * (cell.y + kMargin + kSide * (cell.z + kMargin));
    }

    Neighbourhood(const map::EvidenceGrid& grid, map::Cell corner);

    // Each of these runs from 0, for a cell that is not of its kind, to 1.
    [[nodiscard]] Field sureWall(int sureEvidence) const;
    [[nodiscard]] Field sureWater(int sureEvidence) const;

    Field evidence; ///< In the steps of shadeOf().
};

/// A weighted mean over the cells within `radius`, which is 1 or 3. It is right for the block and one cell all round
/// it.
Neighbourhood::Field blurred(const Neighbourhood::Field& field, int radius);

/// By central differences.
Eigen::Vector3f gradientOf(const Neighbourhood::Field& field, int index);

/// Whether the block at `corner` or any that touches it has a wall.
bool wallIsNear(const map::EvidenceGrid& grid, map::Cell corner);

/// Meshes tell evidence apart only in these steps, so that most pings change few of them.
constexpr int shadeOf(map::Evidence evidence) {
    if (evidence <= 0) {
        return std::max<int>(evidence, -kShadedWater);
    }
    return evidence <= kShadedWall ? evidence : std::min(evidence | 15, map::kSurestWall);
}

} // namespace cenote::render
