#include "render/meshing/map_mesh.h"

#include <tbb/parallel_for.h>

#include "render/meshing/neighbourhood.h"

namespace cenote::render {
namespace {

/// A bit for each eighth of a block in which some cell looks different.
unsigned changedOctants(const map::Block* before, const map::Block* after) {
    static constexpr map::Block kUnknown;
    const auto& old = (before != nullptr ? *before : kUnknown).evidence;
    const auto& now = (after != nullptr ? *after : kUnknown).evidence;
    unsigned octants = 0;
    for (int index = 0; index < map::Block::kCells; ++index) {
        if (old[index] != now[index] && shadeOf(old[index]) != shadeOf(now[index])) {
            const map::Cell cell = map::Block::offsetOf(index);
            octants |= 1U << (cell.x / 4 + cell.y / 4 * 2 + cell.z / 4 * 4);
        }
    }
    return octants;
}

} // namespace

std::map<map::Cell, Mesh> MapMesh::update(const map::EvidenceGrid& grid, Deadline deadline) {
    // One grid is finished before the next is looked at, so that no chunk waits for ever on a map that keeps changing.
    std::map<map::Cell, Mesh> changed;
    bool latest = false;
    do {
        if (stale_.empty()) {
            findStaleBlocks(grid);
            latest = true;
        }
        if (!stale_.empty()) {
            meshNextChunk(changed);
        }
        complete_ = latest && stale_.empty();
    } while (!complete_ && std::chrono::steady_clock::now() < deadline);
    return changed;
}

void MapMesh::findStaleBlocks(const map::EvidenceGrid& grid) {
    for (const map::Cell corner : grid.blocksChangedFrom(meshed_)) {
        const unsigned octants = changedOctants(meshed_.blockAt(corner), grid.blockAt(corner));
        // An octant lies in the neighbourhoods of the eight blocks that meet at its corner.
        for (int octant = 0; octant < 8; ++octant) {
            for (int block = 0; (octants >> octant & 1U) != 0 && block < 8; ++block) {
                const auto towards = [&](int axis) {
                    return ((octant >> axis & 1) + (block >> axis & 1) - 1) * map::Block::kSide;
                };
                markStale(corner + map::Cell{towards(0), towards(1), towards(2)});
            }
        }
    }
    meshed_ = grid;
}

void MapMesh::markStale(map::Cell block) {
    stale_[{block.x & -kChunkSide, block.y & -kChunkSide, block.z & -kChunkSide}].insert(block);
}

void MapMesh::meshNextChunk(std::map<map::Cell, Mesh>& changed) {
    const auto stale = stale_.extract(stale_.begin());
    const map::Cell chunk = stale.key();
    std::map<map::Cell, Mesh>& parts = parts_[chunk];
    bool differs = false;
    const std::vector<map::Cell> blocks(stale.mapped().begin(), stale.mapped().end());
    std::vector<Mesh> meshes(blocks.size());
    tbb::parallel_for(std::size_t{0}, blocks.size(),
                      [&](std::size_t index) { meshes[index] = mesher_(meshed_, blocks[index]); });
    blocksMeshed_ += blocks.size();
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        const map::Cell block = blocks[index];
        Mesh& part = meshes[index];
        differs = parts.erase(block) > 0 || differs;
        if (!part.vertices.empty()) {
            parts[block] = std::move(part);
            differs = true;
        }
    }
    if (differs) {
        Mesh& whole = changed[chunk] = {};
        for (const auto& [block, part] : parts) {
            whole.append(part, Eigen::Vector3i(block.x - chunk.x, block.y - chunk.y, block.z - chunk.z).cast<float>());
        }
    }
}

} // namespace cenote::render
