#include "core/map/compaction.h"

#include <string_view>
#include <unordered_map>

#include "core/map/grid_writer.h"

namespace cenote::map {
namespace {

using Cells = std::array<Evidence, Block::kCells>;

constexpr Evidence kPlainWall = 2 * kHit;
constexpr Evidence kPlainWater = -kHit;

Cells simplified(Cells cells, Compaction kind) {
    for (Evidence& evidence : cells) {
        if (evidence < 0 && kind != Compaction::Lossless) {
            evidence = kPlainWater;
        } else if (evidence > 0 && kind == Compaction::Thresholded) {
            evidence = kPlainWall;
        }
    }
    return cells;
}

std::size_t hashOf(const Cells& cells) {
    return std::hash<std::string_view>{}({reinterpret_cast<const char*>(cells.data()), cells.size()});
}

} // namespace

EvidenceGrid compact(const EvidenceGrid& grid, Compaction kind) {
    EvidenceGrid result(grid.resolution());
    GridWriter writer(result);
    std::unordered_map<std::size_t, Cell> firstWithHash;
    grid.forEachBlock([&](Cell corner, const Block& block) {
        const Cells cells = simplified(block.evidence, kind);
        if (cells == Cells{}) {
            return;
        }
        const auto [first, isNew] = firstWithHash.try_emplace(hashOf(cells), corner);
        if (!isNew && result.blockAt(first->second)->evidence == cells) {
            writer.share(corner, first->second);
        } else {
            writer.assign(corner, cells);
        }
    });
    return result;
}

EvidenceGrid coarsen(const EvidenceGrid& grid) {
    EvidenceGrid result(2 * grid.resolution());
    GridWriter writer(result);
    grid.forEachBlock([&](Cell corner, const Block& block) {
        for (int index = 0; index < Block::kCells; ++index) {
            const int part = block.evidence[index]; // NOLINT(bugprone-signed-char-misuse): a number, not a character
            if (part == 0) {
                continue;
            }
            const Cell cell = corner + Block::offsetOf(index);
            writer.update({cell.x >> 1, cell.y >> 1, cell.z >> 1}, [part](int whole) {
                if (part > 0) {
                    return std::min(std::max(whole, 0) + part, kSurestWall);
                }
                return whole > 0 ? whole : std::min(whole, part);
            });
        }
    });
    return result;
}

} // namespace cenote::map
