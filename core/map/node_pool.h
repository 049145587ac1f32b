#pragma once

#include <cstddef>
#include <memory_resource>
#include <mutex>
#include <vector>

#include "core/map/node.h"

namespace cenote::map {

/// Owns the nodes of a grid and of all its copies. Safe to use from any thread.
///
/// Freeing is lazy: a branch that loses its last reference waits in a list, and lets go of its children only when new
/// nodes are wanted. Dropping a whole map therefore takes constant time.
class NodePool {
public:
    /// A node with one reference that holds what `original` holds, or nothing if that is null.
    Leaf* makeLeaf(const Leaf* original);
    Branch* makeBranch(const Branch* original);

    static void retain(Node* node) { node->references.fetch_add(1, std::memory_order_relaxed); }
    void release(Node* node, int shift);

    /// Finishes all lazy freeing, and gives the size of the nodes still in use.
    std::size_t bytesInUse();

private:
    static std::pmr::memory_resource& hugePages();

    template <class Kind>
    struct Store {
        Kind* take();
        [[nodiscard]] std::size_t bytesInUse() const { return (made - spare.size()) * sizeof(Kind); }

        std::pmr::monotonic_buffer_resource slabs{&hugePages()};
        std::size_t made = 0;
        std::vector<Kind*> spare;
    };

    struct Doomed {
        Branch* branch;
        int shift;
    };

    template <class Kind>
    Kind* takeFrom(Store<Kind>& store);
    void discard(Node* node, int shift);
    void freeOneDoomed();

    std::mutex mutex_;
    Store<Leaf> leaves_;
    Store<Branch> branches_;
    std::vector<Doomed> doomed_;
};

} // namespace cenote::map
