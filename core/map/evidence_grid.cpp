#include "core/map/evidence_grid.h"

#include <cassert>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "core/map/node_pool.h"

namespace cenote::map {
namespace {

using Subtree = EvidenceGrid::Subtree;

void visitBlocks(const Subtree& tree, const EvidenceGrid::BlockVisitor& visit) {
    if (tree.node == nullptr) {
        return;
    }
    if (tree.shift == kLeafShift) {
        visit(tree.corner.cell(), static_cast<const Leaf*>(tree.node)->block);
        return;
    }
    for (int index = 0; index < Branch::kChildren; ++index) {
        visitBlocks(tree.child(index), visit);
    }
}

void listDifferences(const Subtree& first, const Subtree& second, std::vector<Cell>& corners) {
    if (first.node == second.node && first.covers(second.corner)) {
        return;
    }
    if (first.shift < second.shift) {
        listDifferences(second, first, corners);
    } else if (first.node == nullptr || second.node == nullptr || !first.covers(second.corner)) {
        const auto list = [&](Cell corner, const Block&) { corners.push_back(corner); };
        visitBlocks(first, list);
        visitBlocks(second, list);
    } else if (first.shift == kLeafShift) {
        corners.push_back(first.corner.cell());
    } else {
        for (int index = 0; index < Branch::kChildren; ++index) {
            const Subtree child = first.child(index);
            if (first.shift == second.shift) {
                listDifferences(child, second.child(index), corners);
            } else {
                listDifferences(child, child.covers(second.corner) ? second : Subtree{}, corners);
            }
        }
    }
}

std::size_t bytesNotYetCounted(const Subtree& tree, std::unordered_set<const Node*>& counted) {
    if (tree.node == nullptr || !counted.insert(tree.node).second) {
        return 0;
    }
    if (tree.shift == kLeafShift) {
        return sizeof(Leaf);
    }
    std::size_t bytes = sizeof(Branch);
    for (int index = 0; index < Branch::kChildren; ++index) {
        bytes += bytesNotYetCounted(tree.child(index), counted);
    }
    return bytes;
}

} // namespace

Subtree Subtree::child(int index) const {
    const int childShift = shift - kShiftPerLevel;
    return {static_cast<const Branch*>(node)->children[index], childShift, corner.childCorner(index, childShift)};
}

EvidenceGrid::EvidenceGrid(double resolution) : pool_(std::make_shared<NodePool>()), resolution_(resolution) {
    assert(resolution > 0);
}

EvidenceGrid::EvidenceGrid(const EvidenceGrid& other)
    : pool_(other.pool_), root_(other.root_), resolution_(other.resolution_) {
    if (!empty()) {
        NodePool::retain(root_.node);
    }
}

EvidenceGrid& EvidenceGrid::operator=(EvidenceGrid other) noexcept {
    std::swap(pool_, other.pool_);
    std::swap(root_, other.root_);
    resolution_ = other.resolution_;
    return *this;
}

EvidenceGrid::~EvidenceGrid() {
    pool_->release(root_.node, root_.shift);
}

Cell EvidenceGrid::cellAt(const WorldVector& point) const {
    // Anything too far away, or not a number, lands out of reach, with room left to add offsets.
    const auto index = [this](double coordinate) {
        const double cells = std::floor(coordinate / resolution_);
        return std::abs(cells) <= kReach ? static_cast<int>(cells) : 2 * kReach;
    };
    return {index(point.x()), index(point.y()), index(point.z())};
}

WorldVector EvidenceGrid::centreOf(Cell cell) const {
    return WorldVector(cell.x + 0.5, cell.y + 0.5, cell.z + 0.5) * resolution_;
}

Evidence EvidenceGrid::at(Cell cell) const {
    const Block* block = blockAt(cell);
    return block != nullptr ? block->evidence[Block::indexOf(cell)] : Evidence{0};
}

const Block* EvidenceGrid::blockAt(Cell cell) const {
    const Key key = Key::of(cell);
    const Node* node = root_.covers(key) ? root_.node : nullptr;
    for (int shift = root_.shift - kShiftPerLevel; node != nullptr && shift >= kLeafShift; shift -= kShiftPerLevel) {
        node = static_cast<const Branch*>(node)->children[key.childIndex(shift)];
    }
    return node != nullptr ? &static_cast<const Leaf*>(node)->block : nullptr;
}

void EvidenceGrid::forEachBlock(const BlockVisitor& visit) const {
    visitBlocks(root_, visit);
}

std::vector<Cell> EvidenceGrid::blocksChangedFrom(const EvidenceGrid& other) const {
    std::vector<Cell> corners;
    listDifferences(root_, other.root_, corners);
    return corners;
}

std::optional<CellBox> EvidenceGrid::bounds() const {
    constexpr int kLast = Block::kSide - 1;
    std::optional<CellBox> box;
    forEachBlock([&](Cell corner, const Block&) {
        box = box.value_or(CellBox{corner, corner}).including(corner).including(corner + Cell{kLast, kLast, kLast});
    });
    return box;
}

std::size_t EvidenceGrid::bytesOf(std::span<const EvidenceGrid> grids) {
    std::unordered_set<const Node*> counted;
    std::size_t bytes = 0;
    for (const EvidenceGrid& grid : grids) {
        bytes += bytesNotYetCounted(grid.root_, counted);
    }
    return bytes;
}

std::size_t EvidenceGrid::bytesWithRelatives() const {
    return pool_->bytesInUse();
}

} // namespace cenote::map
