#include "core/map/census.h"

namespace cenote::map {

Census takeCensus(const EvidenceGrid& grid) {
    Census census;
    grid.forEachBlock([&](Cell corner, const Block& block) {
        for (int index = 0; index < Block::kCells; ++index) {
            if (block.evidence[index] > 0) {
                const Cell cell = corner + Block::offsetOf(index);
                census.walls = census.walls.value_or(CellBox{cell, cell}).including(cell);
                ++census.wallCells;
            } else if (block.evidence[index] < 0) {
                ++census.waterCells;
            }
        }
    });
    return census;
}

} // namespace cenote::map
