#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/frames.h"
#include "core/map/node.h"

namespace cenote::map {

class NodePool;

/// The cells from `lowest` to `highest`, both included.
struct CellBox {
    Cell lowest;
    Cell highest;

    [[nodiscard]] CellBox including(Cell cell) const {
        return {{std::min(lowest.x, cell.x), std::min(lowest.y, cell.y), std::min(lowest.z, cell.z)},
                {std::max(highest.x, cell.x), std::max(highest.y, cell.y), std::max(highest.z, cell.z)}};
    }
};

/// A 3D evidence grid on a deferred reference counting octree (Fairfield, Kantor and Wettergreen), with levels merged
/// into branches of 4 by 4 by 4 children and leaves of one Block.
///
/// It is a value: a copy takes constant time and shares every node until one side writes. Different copies may be read,
/// written and destroyed on different threads. Writing goes through a GridWriter.
class EvidenceGrid {
public:
    /// The tree grows as needed, up to this many cells from the origin on each axis. Nothing is stored beyond.
    static constexpr int kReach = 1 << 28;

    static constexpr bool reaches(Cell cell) {
        return std::max({cell.x, cell.y, cell.z}) < kReach && std::min({cell.x, cell.y, cell.z}) >= -kReach;
    }

    /// `resolution` is the side of a cell.
    explicit EvidenceGrid(double resolution = 1.0);
    EvidenceGrid(const EvidenceGrid& other);
    EvidenceGrid& operator=(EvidenceGrid other) noexcept;
    ~EvidenceGrid();

    [[nodiscard]] double resolution() const { return resolution_; }
    [[nodiscard]] bool empty() const { return root_.node == nullptr; }
    [[nodiscard]] Cell cellAt(const WorldVector& point) const;
    [[nodiscard]] WorldVector centreOf(Cell cell) const;

    [[nodiscard]] Evidence at(Cell cell) const;

    /// The block that holds `cell`, or null if nothing is known there. Valid until this copy is written or destroyed.
    [[nodiscard]] const Block* blockAt(Cell cell) const;

    using BlockVisitor = std::function<void(Cell corner, const Block& block)>;
    void forEachBlock(const BlockVisitor& visit) const;

    /// The corners of the blocks that may differ from those of `other`, including blocks that only one grid has.
    /// Shared nodes are skipped, so between copies of one grid the cost follows the size of the change.
    [[nodiscard]] std::vector<Cell> blocksChangedFrom(const EvidenceGrid& other) const;

    /// Encloses every block; none if the grid is empty.
    [[nodiscard]] std::optional<CellBox> bounds() const;

    /// The memory that these grids need together, counting each shared node once. Visits every node.
    static std::size_t bytesOf(std::span<const EvidenceGrid> grids);
    [[nodiscard]] std::size_t bytes() const { return bytesOf({this, 1}); }

    /// The memory held by this grid and all that descend from the same original. Takes constant time on average.
    [[nodiscard]] std::size_t bytesWithRelatives() const;

    /// A node and the cube that it covers, for code in this folder.
    struct Subtree {
        Node* node = nullptr;
        int shift = kLeafShift + kShiftPerLevel;
        Key corner;

        [[nodiscard]] bool covers(Key key) const { return key.sharesNodeWith(corner, shift); }
        [[nodiscard]] Subtree child(int index) const;
    };
    [[nodiscard]] const Subtree& root() const { return root_; }

private:
    friend class GridWriter;

    std::shared_ptr<NodePool> pool_;
    Subtree root_;
    double resolution_;
};

} // namespace cenote::map
