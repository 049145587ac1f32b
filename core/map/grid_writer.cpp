#include "core/map/grid_writer.h"

#include <utility>

#include "core/map/kernels.h"
#include "core/map/node_pool.h"

namespace cenote::map {
namespace {

/// Sets the bits for `key` below `branch`, and says whether the branch then has any wall.
bool markPath(Branch& branch, int childShift, Key key, bool hasWall) {
    const int index = key.childIndex(childShift);
    if (childShift > kLeafShift) {
        hasWall = markPath(*static_cast<Branch*>(branch.children[index]), childShift - kShiftPerLevel, key, hasWall);
    }
    const std::uint64_t bit = std::uint64_t{1} << index;
    branch.walls = hasWall ? branch.walls | bit : branch.walls & ~bit;
    return branch.walls != 0;
}

} // namespace

void GridWriter::assign(Cell cell, const std::array<Evidence, Block::kCells>& evidence) {
    if (moveTo(cell)) {
        block_->evidence = evidence;
        kernels::findOccupied(*block_);
        markWalls(cursor_, block_->hasWall());
    }
}

void GridWriter::share(Cell cell, Cell original) {
    if (!EvidenceGrid::reaches(cell)) {
        return;
    }
    Node* leaf = slotOf(Key::of(original));
    NodePool::retain(leaf);
    grid_.pool_->release(std::exchange(slotOf(Key::of(cell)), leaf), kLeafShift);
    markWalls(cursor_, static_cast<Leaf*>(leaf)->block.hasWall());
    block_ = nullptr;
}

bool GridWriter::moveTo(Cell cell) {
    if (!EvidenceGrid::reaches(cell)) {
        return false;
    }
    Node*& slot = slotOf(Key::of(cell));
    if (!isOursAlone(slot)) {
        NodePool& pool = *grid_.pool_;
        pool.release(std::exchange(slot, pool.makeLeaf(static_cast<Leaf*>(slot))), kLeafShift);
    }
    block_ = &static_cast<Leaf*>(slot)->block;
    return true;
}

/// Moves the cursor, making every branch above it ours alone.
Node*& GridWriter::slotOf(Key key) {
    if (lowestBranch_ == nullptr || !key.sharesNodeWith(cursor_, kLeafShift + kShiftPerLevel)) {
        growToCover(key);
        NodePool& pool = *grid_.pool_;
        Node** slot = &grid_.root_.node;
        for (int shift = grid_.root_.shift; shift > kLeafShift; shift -= kShiftPerLevel) {
            if (!isOursAlone(*slot)) {
                pool.release(std::exchange(*slot, pool.makeBranch(static_cast<Branch*>(*slot))), shift);
            }
            lowestBranch_ = static_cast<Branch*>(*slot);
            slot = &lowestBranch_->children[key.childIndex(shift - kShiftPerLevel)];
        }
    }
    cursor_ = key;
    return lowestBranch_->children[key.childIndex(kLeafShift)];
}

void GridWriter::growToCover(Key key) {
    EvidenceGrid::Subtree& root = grid_.root_;
    if (root.node == nullptr) {
        root.corner = key.cornerAt(root.shift);
    }
    while (!root.covers(key)) {
        Branch* parent = grid_.pool_->makeBranch(nullptr);
        const int index = root.corner.childIndex(root.shift);
        parent->children[index] = root.node;
        parent->walls = std::uint64_t{static_cast<Branch*>(root.node)->walls != 0} << index;
        const int shift = root.shift + kShiftPerLevel;
        root = {parent, shift, root.corner.cornerAt(shift)};
    }
}

void GridWriter::flipOccupancy(int index) {
    const bool hadWall = block_->hasWall();
    block_->occupied[index >> 6] ^= std::uint64_t{1} << (index & 63);
    if (block_->hasWall() != hadWall) {
        markWalls(cursor_, !hadWall);
    }
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the grid
void GridWriter::markWalls(Key key, bool hasWall) {
    markPath(*static_cast<Branch*>(grid_.root_.node), grid_.root_.shift - kShiftPerLevel, key, hasWall);
}

} // namespace cenote::map
