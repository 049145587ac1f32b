#include "core/map/node_pool.h"

namespace cenote::map {
namespace {

bool dropReference(Node& node) {
    return node.references.fetch_sub(1, std::memory_order_acq_rel) == 1;
}

} // namespace

template <class Kind>
Kind* NodePool::Store<Kind>::take() {
    if (spare.empty()) {
        return &all.emplace_back();
    }
    Kind* node = spare.back();
    spare.pop_back();
    node->references.store(1, std::memory_order_relaxed);
    return node;
}

template <class Kind>
Kind* NodePool::takeFrom(Store<Kind>& store) {
    const std::scoped_lock lock(mutex_);
    if (!doomed_.empty()) {
        freeOneDoomed();
    }
    return store.take();
}

Leaf* NodePool::makeLeaf(const Leaf* original) {
    Leaf* leaf = takeFrom(leaves_);
    leaf->block = original != nullptr ? original->block : Block{};
    return leaf;
}

Branch* NodePool::makeBranch(const Branch* original) {
    Branch* branch = takeFrom(branches_);
    if (original == nullptr) {
        branch->walls = 0;
        branch->children.fill(nullptr);
        return branch;
    }
    branch->walls = original->walls;
    branch->children = original->children;
    for (Node* child : branch->children) {
        if (child != nullptr) {
            retain(child);
        }
    }
    return branch;
}

void NodePool::release(Node* node, int shift) {
    if (node != nullptr && dropReference(*node)) {
        const std::scoped_lock lock(mutex_);
        discard(node, shift);
    }
}

std::size_t NodePool::bytesInUse() {
    const std::scoped_lock lock(mutex_);
    while (!doomed_.empty()) {
        freeOneDoomed();
    }
    return leaves_.bytesInUse() + branches_.bytesInUse();
}

void NodePool::discard(Node* node, int shift) {
    if (shift == kLeafShift) {
        leaves_.spare.push_back(static_cast<Leaf*>(node));
    } else {
        doomed_.push_back({static_cast<Branch*>(node), shift});
    }
}

void NodePool::freeOneDoomed() {
    const auto [branch, shift] = doomed_.back();
    doomed_.pop_back();
    for (Node* child : branch->children) {
        if (child != nullptr && dropReference(*child)) {
            discard(child, shift - kShiftPerLevel);
        }
    }
    branches_.spare.push_back(branch);
}

} // namespace cenote::map
