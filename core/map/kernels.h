#pragma once

#include <array>
#include <cstdint>

#include "core/map/block.h"

/// The inner loops over a block, compiled for several instruction sets and chosen at run time. They use whole numbers
/// only, so every instruction set gives the same result.
namespace cenote::map::kernels {

/// The largest weight on one axis with which no sum can overflow.
inline constexpr int kFullWeight = 15;

/// A cell's coordinates within a block count from this index, which keeps their squares small.
inline constexpr int kMiddle = 4;

/// A weight for each of a block's rows along x, y and z. A cell's weight is the product of its three.
struct AxisWeights {
    const std::int16_t* x; ///< Aligned to 16 bytes.
    const std::int16_t* y; ///< Each written 8 times over, so that there is one for every cell of a layer.
    const std::int16_t* z;
};

/// Weighted sums of wall evidence times 1, x, y, z, xx, yy, zz, xy, xz and yz.
using Sums = std::array<std::int32_t, 10>;

Sums sumWalls(const Block& block, const AxisWeights& weights);

/// Sets `block.occupied` from its evidence.
void findOccupied(Block& block);

} // namespace cenote::map::kernels
