#include "render/meshing/neighbourhood.h"

#include <algorithm>

namespace cenote::render {
namespace {

using map::Block;

/// A triangular kernel along each axis. Rows run on into each other, which spoils only the cells at the edge.
Neighbourhood::Field blurred(Neighbourhood::Field field, int radius) {
    for (const int stride : Neighbourhood::kStrides) {
        const int first = radius * stride;
        const int count = Neighbourhood::kCells - 2 * first;
        const Neighbourhood::Field sharp = field;
        const auto shifted = [&](int cells) { return sharp.segment(first + cells * stride, count); };
        if (radius == 1) {
            field.segment(first, count) = (shifted(-1) + 2 * shifted(0) + shifted(1)) * 0.25F;
        } else {
            field.segment(first, count) =
                (shifted(-2) + 2 * (shifted(-1) + shifted(1)) + 3 * shifted(0) + shifted(2)) * (1.0F / 9);
        }
    }
    return field;
}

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
                std::copy_n(&block->evidence[Block::indexOf(row)], end(offset.x) - row.x, &evidence[indexOf(row)]);
            }
        }
    }
}

Neighbourhood::Field Neighbourhood::wallShare(int radius) const {
    return blurred(evidence.cast<float>().eval().max(0).min(1), radius);
}

Neighbourhood::Field Neighbourhood::waterShare(int radius) const {
    return blurred(-evidence.cast<float>().eval().min(0).max(-1), radius);
}

Neighbourhood::Field Neighbourhood::wallEvidence(int radius) const {
    return blurred(evidence.cast<float>().eval().max(0), radius);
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
