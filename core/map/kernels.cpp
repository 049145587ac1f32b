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

/// The coordinate along x (`shift` 0) or y (`shift` 3) of each cell of a layer.
constexpr std::array<std::int16_t, kLayerCells> coordinates(int shift) {
    std::array<std::int16_t, kLayerCells> values{};
    for (int cell = 0; cell < kLayerCells; ++cell) {
        values[cell] = static_cast<std::int16_t>(((cell >> shift) & 7) - kMiddle);
    }
    return values;
}

/// First sums each column in 16 bits, then weighs the columns in 32.
Sums sumWallsInLanes(const Block& block, const AxisWeights& weights) {
    static constexpr auto kAlongX = coordinates(0);
    static constexpr auto kAlongY = coordinates(3);
    const hn::CappedTag<std::int16_t, kLayerCells> words;
    const hn::Rebind<Evidence, decltype(words)> bytes;
    const hn::CappedTag<std::int32_t, kLayerCells / 2> wide;
    const auto zero = hn::Zero(words);

    std::array<decltype(hn::Zero(wide)), std::tuple_size_v<Sums>> totals;
    totals.fill(hn::Zero(wide));
    for (std::size_t first = 0; first < kLayerCells; first += hn::Lanes(words)) {
        auto mass = zero;
        auto moment = zero;
        auto bend = zero;
#pragma GCC unroll 8
        for (int layer = 0; layer < Block::kSide; ++layer) {
            // The sum of z * z would overflow, so this smaller quadratic stands in for it.
            const int z = layer - kMiddle;
            const auto quadratic = static_cast<std::int16_t>(z * (z + 1) / 2 - 2);
            const auto evidence = hn::PromoteTo(words, hn::LoadU(bytes, &block.evidence[layer * kLayerCells + first]));
            const auto wall = hn::Mul(hn::Max(evidence, zero), hn::Set(words, weights.z[layer]));
            mass = hn::Add(mass, wall);
            moment = hn::Add(moment, hn::Mul(wall, hn::Set(words, static_cast<std::int16_t>(z))));
            bend = hn::Add(bend, hn::Mul(wall, hn::Set(words, quadratic)));
        }
        const auto x = hn::LoadU(words, &kAlongX[first]);
        const auto y = hn::LoadU(words, &kAlongY[first]);
        const auto weight =
            hn::Mul(hn::LoadDup128(words, weights.x + first % Block::kSide), hn::LoadU(words, weights.y + first));
        const auto weightX = hn::Mul(weight, x);
        const auto weightY = hn::Mul(weight, y);
        const auto add = [&](std::size_t index, auto values, auto factors) HWY_ATTR {
            auto rest = hn::Zero(wide);
            const auto part = hn::ReorderWidenMulAccumulate(wide, values, factors, totals[index], rest);
            totals[index] = hn::Add(part, rest);
        };
        add(0, mass, weight);
        add(1, mass, weightX);
        add(2, mass, weightY);
        add(3, moment, weight);
        add(4, mass, hn::Mul(weightX, x));
        add(5, mass, hn::Mul(weightY, y));
        add(6, bend, weight);
        add(7, mass, hn::Mul(weightX, y));
        add(8, moment, weightX);
        add(9, moment, weightY);
    }
    Sums sums;
#pragma GCC unroll 10
    for (std::size_t index = 0; index < sums.size(); ++index) {
        sums[index] = hn::GetLane(hn::SumOfLanes(wide, totals[index]));
    }
    sums[6] = 2 * sums[6] + 4 * sums[0] - sums[3];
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
