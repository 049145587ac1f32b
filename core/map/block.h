#pragma once

#include <array>
#include <compare>
#include <cstdint>

namespace cenote::map {

/// Log-odds that a cell is rock: positive for wall, negative for open water, zero for unknown.
using Evidence = std::int8_t;

inline constexpr int kHit = 8; ///< What one echo adds to its cell.
inline constexpr int kSurestWall = 127;
inline constexpr int kSurestWater = -40; ///< Nearer zero, so that something new in known water soon shows.

/// A cell's index along north, east and down. Cell (0, 0, 0) spans from the origin to one resolution on each axis.
struct Cell {
    std::int32_t x = 0;
    std::int32_t y = 0;
    std::int32_t z = 0;

    auto operator<=>(const Cell&) const = default;
    Cell operator+(const Cell& other) const { return {x + other.x, y + other.y, z + other.z}; }
};

/// A cube of 8 by 8 by 8 cells: the unit in which maps are stored, shared and compared.
struct Block {
    static constexpr int kSide = 8;
    static constexpr int kCells = kSide * kSide * kSide;

    /// Where any cell lies within its block.
    static constexpr int indexOf(Cell cell) { return (cell.x & 7) | (cell.y & 7) << 3 | (cell.z & 7) << 6; }
    static constexpr Cell offsetOf(int index) { return {index & 7, (index >> 3) & 7, index >> 6}; }

    /// The lowest cell of the block that holds `cell`, by which a block is named.
    static constexpr Cell cornerOf(Cell cell) { return {cell.x & ~7, cell.y & ~7, cell.z & ~7}; }

    [[nodiscard]] bool isOccupied(int index) const { return ((occupied[index >> 6] >> (index & 63)) & 1U) != 0; }

    [[nodiscard]] bool hasWall() const {
        std::uint64_t any = 0;
        for (const std::uint64_t layer : occupied) {
            any |= layer;
        }
        return any != 0;
    }

    std::array<std::uint64_t, kSide> occupied{}; ///< A bit for each cell with positive evidence.
    std::array<Evidence, kCells> evidence{};
};

} // namespace cenote::map
