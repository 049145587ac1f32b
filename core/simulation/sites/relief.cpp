#include "core/simulation/sites/relief.h"

#include <cstdint>

namespace cenote::simulation {

Relief::Relief(Random& random) {
    for (float& height : heights_) {
        height = static_cast<float>(random.uniform(-1, 1));
    }
}

double Relief::at(const Eigen::Vector3d& point) const {
    // Large odd numbers with no simple ratio, so that the pattern does not visibly repeat.
    constexpr std::array<std::uint32_t, 3> kStrides{0x8DA6B343U, 0xD8163841U, 0xCB1AB31FU};
    std::uint32_t lowest = 0;
    std::array<double, 3> shares{};
    for (int axis = 0; axis < 3; ++axis) {
        const double whole = std::floor(point[axis]);
        const double part = point[axis] - whole;
        lowest += static_cast<std::uint32_t>(static_cast<std::int64_t>(whole)) * kStrides[axis];
        shares[axis] = part * part * (3 - 2 * part);
    }
    const auto height = [&](std::uint32_t key) -> double {
        return heights_[((key ^ (key >> 15U)) * 0x2C1B3C6DU) >> (32 - kIndexBits)];
    };
    const auto blend = [&](int axis, std::uint32_t key, const auto& lower) {
        const double first = lower(key);
        return first + (lower(key + kStrides[axis]) - first) * shares[axis];
    };
    const auto edge = [&](std::uint32_t key) { return blend(0, key, height); };
    const auto face = [&](std::uint32_t key) { return blend(1, key, edge); };
    return blend(2, lowest, face);
}

} // namespace cenote::simulation
