#include "core/map/kernels.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/map/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cenote::map::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int kLayerCells = Block::kSide * Block::kSide;

/// Works on one row of 8 cells at a time: first down each column, then across the rows, and last along x.
Sums sumWallsInLanes(const Block& block, const AxisWeights& weights) {
    const hn::CappedTag<std::int32_t, Block::kSide> wide;
    const hn::Rebind<Evidence, decltype(wide)> narrow;
    const auto zero = hn::Zero(wide);
    const auto all = [&](int value) HWY_ATTR { return hn::Set(wide, value); };

    // Rows and layers with no weight or no wall add nothing.
    std::array<int, Block::kSide> layers{};
    int layerCount = 0;
    std::uint64_t columns = 0;
    for (int z = 0; z < Block::kSide; ++z) {
        const std::uint64_t occupied = weights[2][z] != 0 ? block.occupied[z] : 0;
        layers[layerCount] = z;
        layerCount += occupied != 0 ? 1 : 0;
        columns |= occupied;
    }

    Sums sums{};
    for (int firstX = 0; firstX < Block::kSide; firstX += static_cast<int>(hn::Lanes(wide))) {
        auto mass = zero;
        auto sumY = zero;
        auto sumZ = zero;
        auto sumYy = zero;
        auto sumZz = zero;
        auto sumYz = zero;
        for (int y = 0; y < Block::kSide; ++y) {
            if (weights[1][y] == 0 || ((columns >> (y * Block::kSide)) & 0xFFU) == 0) {
                continue;
            }
            auto column = zero;
            auto columnZ = zero;
            auto columnZz = zero;
            for (int layer = 0; layer < layerCount; ++layer) {
                const int z = layers[layer];
                const auto row = hn::LoadU(narrow, &block.evidence[z * kLayerCells + y * Block::kSide + firstX]);
                const auto wall = hn::Mul(hn::Max(hn::PromoteTo(wide, row), zero), all(weights[2][z]));
                const auto wallZ = hn::Mul(wall, all(z - kMiddle));
                column = hn::Add(column, wall);
                columnZ = hn::Add(columnZ, wallZ);
                columnZz = hn::Add(columnZz, hn::Mul(wallZ, all(z - kMiddle)));
            }
            const auto weight = all(weights[1][y]);
            const auto weightY = all(weights[1][y] * (y - kMiddle));
            mass = hn::Add(mass, hn::Mul(column, weight));
            sumY = hn::Add(sumY, hn::Mul(column, weightY));
            sumZ = hn::Add(sumZ, hn::Mul(columnZ, weight));
            sumYy = hn::Add(sumYy, hn::Mul(hn::Mul(column, weightY), all(y - kMiddle)));
            sumZz = hn::Add(sumZz, hn::Mul(columnZz, weight));
            sumYz = hn::Add(sumYz, hn::Mul(columnZ, weightY));
        }
        const auto x = hn::Iota(wide, firstX - kMiddle);
        const auto weight = hn::LoadU(wide, weights[0] + firstX);
        const auto weightX = hn::Mul(weight, x);
        std::size_t next = 0;
        const auto addNext = [&](auto values, auto factors) HWY_ATTR {
            sums[next++] += hn::GetLane(hn::SumOfLanes(wide, hn::Mul(values, factors)));
        };
        addNext(mass, weight);
        addNext(mass, weightX);
        addNext(sumY, weight);
        addNext(sumZ, weight);
        addNext(mass, hn::Mul(weightX, x));
        addNext(sumYy, weight);
        addNext(sumZz, weight);
        addNext(sumY, weightX);
        addNext(sumZ, weightX);
        addNext(sumYz, weight);
    }
    return sums;
}

void findOccupiedInLanes(Block& block) {
    const hn::CappedTag<Evidence, kLayerCells> bytes;
    for (int z = 0; z < Block::kSide; ++z) {
        block.occupied[z] = 0;
        for (std::size_t first = 0; first < kLayerCells; first += hn::Lanes(bytes)) {
            const auto positive = hn::Gt(hn::LoadU(bytes, &block.evidence[z * kLayerCells + first]), hn::Zero(bytes));
            std::uint64_t bits = 0;
            hn::StoreMaskBits(bytes, positive, reinterpret_cast<std::uint8_t*>(&bits));
            block.occupied[z] |= bits << first;
        }
    }
}

} // namespace cenote::map::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cenote::map::kernels {

HWY_EXPORT(sumWallsInLanes);
HWY_EXPORT(findOccupiedInLanes);

Sums sumWalls(const Block& block, const AxisWeights& weights) {
    return HWY_DYNAMIC_DISPATCH(sumWallsInLanes)(block, weights);
}

void findOccupied(Block& block) {
    HWY_DYNAMIC_DISPATCH(findOccupiedInLanes)(block);
}

} // namespace cenote::map::kernels
#endif
