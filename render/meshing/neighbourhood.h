#pragma once

#include <array>

#include <Eigen/Core>

#include "core/map/evidence_grid.h"

namespace cenote::render {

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

    // Each of these is a weighted mean over the cells within `radius`, which is 1 or 2. It is right for cells at least
    // that far from the edge.
    [[nodiscard]] Field wallShare(int radius) const;
    [[nodiscard]] Field waterShare(int radius) const;
    [[nodiscard]] Field wallEvidence(int radius) const;

    Eigen::Array<map::Evidence, kCells, 1> evidence;
};

/// By central differences.
Eigen::Vector3f gradientOf(const Neighbourhood::Field& field, int index);

/// Whether the block at `corner` or any that touches it has a wall.
bool wallIsNear(const map::EvidenceGrid& grid, map::Cell corner);

inline constexpr float kFullEvidence = 127;

} // namespace cenote::render
