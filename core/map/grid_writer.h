#pragma once

#include <algorithm>
#include <array>

#include "core/map/evidence_grid.h"

namespace cenote::map {

/// Changes a grid, copying only those shared nodes that it touches. Cells out of the grid's reach are ignored.
///
/// It remembers where it last wrote, so the grid must not be copied or assigned while the writer lives. It may be read.
class GridWriter {
public:
    explicit GridWriter(EvidenceGrid& grid) : grid_(grid) {}
    GridWriter(const GridWriter&) = delete;
    GridWriter& operator=(const GridWriter&) = delete;

    [[nodiscard]] const EvidenceGrid& grid() const { return grid_; }

    /// Replaces a cell's evidence with `change(old)`, an int that must fit in Evidence.
    template <class Change>
    void update(Cell cell, Change change) {
        const Key key = Key::of(cell);
        if ((block_ == nullptr || !key.sharesNodeWith(cursor_, kLeafShift)) && !moveTo(cell)) {
            return;
        }
        const int index = Block::indexOf(cell);
        const int before = block_->evidence[index]; // NOLINT(bugprone-signed-char-misuse): a number, not a character
        const int after = change(before);
        block_->evidence[index] = static_cast<Evidence>(after);
        if ((before > 0) != (after > 0)) {
            flipOccupancy(index);
        }
    }

    void set(Cell cell, Evidence evidence) {
        update(cell, [evidence](int) { return +evidence; });
    }

    /// Adds evidence, as far as the limits of certainty allow.
    void add(Cell cell, int evidence) {
        update(cell, [evidence](int old) { return std::clamp(old + evidence, kSurestWater, kSurestWall); });
    }

    /// The cells of the block that holds `cell`, for changes that make no wall and remove none. The cell must be
    /// within reach. Valid while the writer lives.
    Evidence* waterAt(Cell cell) {
        const Key key = Key::of(cell);
        if (lowestBranch_ != nullptr && key.sharesNodeWith(cursor_, kLeafShift + kShiftPerLevel)) {
            if (Node* leaf = lowestBranch_->children[key.childIndex(kLeafShift)]; isOursAlone(leaf)) {
                return static_cast<Leaf*>(leaf)->block.evidence.data();
            }
        }
        moveTo(cell);
        return block_->evidence.data();
    }

    /// Replaces the whole block that holds `cell`.
    void assign(Cell cell, const std::array<Evidence, Block::kCells>& evidence);

    /// Makes the block at `cell` the very one at `original`, which must exist, until either is written.
    void share(Cell cell, Cell original);

private:
    static bool isOursAlone(const Node* node) {
        return node != nullptr && node->references.load(std::memory_order_acquire) == 1;
    }

    bool moveTo(Cell cell);
    Node*& slotOf(Key key);
    void growToCover(Key key);
    void flipOccupancy(int index);
    void markWalls(Key key, bool hasWall);

    EvidenceGrid& grid_;
    Key cursor_;
    Branch* lowestBranch_ = nullptr; ///< Above the cursor, and ours alone.
    Block* block_ = nullptr;         ///< At the cursor, and ours alone.
};

} // namespace cenote::map
