#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "core/map/block.h"

/// The tree inside an EvidenceGrid. For code in this folder.
namespace cenote::map {

/// Counts only the direct references to a node. That it is shared through an ancestor is found on the way down, when
/// someone writes: this is what makes the counting deferred, and a copy O(1).
struct Node {
    std::atomic<std::uint32_t> references{1};
};

struct Leaf : Node {
    alignas(64) Block block; ///< So that the mask, and each layer, is one cache line.
};

struct Branch : Node {
    static constexpr int kChildren = 64;

    std::uint64_t walls = 0; ///< A bit for each child that has an occupied cell.
    std::array<Node*, kChildren> children{};
};

/// A node's shift is the base-2 logarithm of its width in cells.
inline constexpr int kLeafShift = 3;
inline constexpr int kShiftPerLevel = 2;
inline constexpr int kMaxShift = 31;

/// A cell's coordinates made positive. Nodes are aligned in these, so a place has the same path in every grid. The bias
/// puts the origin near the middle of a node at every level, which keeps the tree round a dive shallow.
struct Key {
    static constexpr std::uint32_t kBias = 0x33333330;

    std::uint32_t x = 0;
    std::uint32_t y = 0;
    std::uint32_t z = 0;

    static constexpr Key of(Cell cell) { return {cell.x + kBias, cell.y + kBias, cell.z + kBias}; }

    [[nodiscard]] constexpr Cell cell() const {
        return {static_cast<int>(x - kBias), static_cast<int>(y - kBias), static_cast<int>(z - kBias)};
    }

    /// Which child holds this key, in a branch whose children have `shift`.
    [[nodiscard]] constexpr int childIndex(int shift) const {
        return static_cast<int>(((x >> shift) & 3U) | ((y >> shift) & 3U) << 2U | ((z >> shift) & 3U) << 4U);
    }

    /// The corner of a child, if this is the corner of its branch.
    [[nodiscard]] constexpr Key childCorner(int index, int shift) const {
        return {x + ((index & 3U) << shift), y + (((index >> 2) & 3U) << shift), z + (((index >> 4) & 3U) << shift)};
    }

    [[nodiscard]] constexpr Key cornerAt(int shift) const {
        return {x >> shift << shift, y >> shift << shift, z >> shift << shift};
    }

    [[nodiscard]] constexpr bool sharesNodeWith(Key other, int shift) const {
        return ((x ^ other.x) | (y ^ other.y) | (z ^ other.z)) >> shift == 0;
    }
};

} // namespace cenote::map
