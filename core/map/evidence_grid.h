#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/frames.h"
#include "core/map/block.h"

namespace cenote::map {

class NodePool;
struct Branch;

/// The cells from `lowest` to `highest`, both included.
struct CellBox {
    Cell lowest;
    Cell highest;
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

    /// `resolution` is the side of a cell.
    explicit EvidenceGrid(double resolution = 1.0);
    EvidenceGrid(const EvidenceGrid& other);
    EvidenceGrid& operator=(EvidenceGrid other) noexcept;
    ~EvidenceGrid();

    [[nodiscard]] double resolution() const { return resolution_; }
    [[nodiscard]] bool empty() const { return root_ == nullptr; }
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

    /// The top of the tree, for code in this folder.
    struct Top {
        const Branch* branch;
        int shift; ///< A child of the top branch is 2^shift cells wide.
        Cell corner;
    };
    [[nodiscard]] Top top() const { return {root_, shift_, corner_}; }

private:
    friend class GridWriter;

    std::shared_ptr<NodePool> pool_;
    Branch* root_ = nullptr;
    int shift_ = 3;
    Cell corner_;
    double resolution_;
};

} // namespace cenote::map
