#include "core/map/node_pool.h"

#include <sys/mman.h>

namespace cenote::map {
namespace {

bool dropReference(Node& node) {
    return node.references.fetch_sub(1, std::memory_order_acq_rel) == 1;
}

/// Rays visit nodes all over a large pool, so with small pages most of their time goes on address translation.
class HugePages : public std::pmr::memory_resource {
    static std::align_val_t alignmentFor(std::size_t bytes, std::size_t least) {
        return std::align_val_t(bytes >= kPage ? kPage : least);
    }

    void* do_allocate(std::size_t bytes, std::size_t alignment) override {
        void* memory = operator new(bytes, alignmentFor(bytes, alignment));
        if (bytes >= kPage) {
            madvise(memory, bytes, MADV_HUGEPAGE); // Only advice: failure does no harm.
        }
        return memory;
    }

    void do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) override {
        operator delete(memory, alignmentFor(bytes, alignment));
    }

    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }

    static constexpr std::size_t kPage = 2U << 20U;
};

} // namespace

std::pmr::memory_resource& NodePool::hugePages() {
    // Never destroyed, since a static grid may outlive any other static.
    static auto* const pages = new HugePages;
    return *pages;
}

template <class Kind>
Kind* NodePool::Store<Kind>::take() {
    if (spare.empty()) {
        ++made;
        return new (slabs.allocate(sizeof(Kind), alignof(Kind))) Kind;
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
