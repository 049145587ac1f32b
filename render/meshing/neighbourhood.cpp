#include "render/meshing/neighbourhood.h"

#include <algorithm>

namespace cenote::render {
namespace {

using map::Block;

constexpr std::array<float, 256> kShades = [] {
    std::array<float, 256> shades{};
    for (int bits = 0; bits < 256; ++bits) {
        shades.at(bits) = static_cast<float>(shadeOf(static_cast<map::Evidence>(bits)));
    }
    return shades;
}();

/// The corner of one of the 27 blocks that make a cube round a block, from that block's corner.
map::Cell neighbourOffset(int neighbour) {
    return {(neighbour % 3 - 1) * Block::kSide, (neighbour / 3 % 3 - 1) * Block::kSide,
            (neighbour / 9 - 1) * Block::kSide};
}

} // namespace

Neighbourhood::Neighbourhood(const map::EvidenceGrid& grid, map::Cell corner) {
    evidence.setZero();
    const auto begin = [](int offset) { return std::max(offset, -kMargin); };
    const auto end = [](int offset) { return std::min(offset + Block::kSide, Block::kSide + kMargin); };
    for (int neighbour = 0; neighbour < 27; ++neighbour) {
        const map::Cell offset = neighbourOffset(neighbour);
        const Block* block = grid.blockAt(corner + offset);
        for (int z = begin(offset.z); block != nullptr && z < end(offset.z); ++z) {
            for (int y = begin(offset.y); y < end(offset.y); ++y) {
                const map::Cell row{begin(offset.x), y, z};
                const map::Evidence* first = &block->evidence[Block::indexOf(row)];
                std::transform(first, first + (end(offset.x) - row.x), &evidence[indexOf(row)],
                               [](map::Evidence cell) { return kShades[static_cast<std::uint8_t>(cell)]; });
            }
        }
    }
}

Neighbourhood::Field Neighbourhood::sureWall(int sureEvidence) const {
    return (evidence * (1 / static_cast<float>(sureEvidence))).max(0).min(1);
}

Neighbourhood::Field Neighbourhood::sureWater(int sureEvidence) const {
    return (evidence * (-1 / static_cast<float>(sureEvidence))).max(0).min(1);
}

Neighbourhood::Field blurred(const Neighbourhood::Field& field, int radius) {
    // Only the planes that are wanted are worked on. Rows run on into each other, which spoils only cells at the edge.
    constexpr int kFirst = (Neighbourhood::kMargin - 1) * Neighbourhood::kStrides[2];
    constexpr int kCount = (Block::kSide + 2) * Neighbourhood::kStrides[2];
    const auto along = [radius](int stride, const Neighbourhood::Field& sharp, Neighbourhood::Field& smooth) {
        const auto pair = [&](int cells) {
            return sharp.segment(kFirst - cells * stride, kCount) + sharp.segment(kFirst + cells * stride, kCount);
        };
        smooth.head<kFirst>().setZero();
        smooth.tail<kFirst>().setZero();
        if (radius == 1) {
            smooth.segment(kFirst, kCount) = (pair(0) + pair(1)) * 0.25F;
        } else {
            smooth.segment(kFirst, kCount) = 0.11F * pair(0) + 0.19F * pair(1) + 0.13F * pair(2) + 0.07F * pair(3);
        }
    };
    Neighbourhood::Field result;
    Neighbourhood::Field between;
    along(Neighbourhood::kStrides[2], field, result);
    along(Neighbourhood::kStrides[1], result, between);
    along(Neighbourhood::kStrides[0], between, result);
    return result;
}

Eigen::Vector3f gradientOf(const Neighbourhood::Field& field, int index) {
    const auto along = [&](int stride) { return (field[index + stride] - field[index - stride]) / 2; };
    return {along(Neighbourhood::kStrides[0]), along(Neighbourhood::kStrides[1]), along(Neighbourhood::kStrides[2])};
}

bool wallIsNear(const map::EvidenceGrid& grid, map::Cell corner) {
    for (int neighbour = 0; neighbour < 27; ++neighbour) {
        const Block* block = grid.blockAt(corner + neighbourOffset(neighbour));
        if (block != nullptr && block->hasWall()) {
            return true;
        }
    }
    return false;
}

} // namespace cenote::render
