#pragma once

#include <chrono>
#include <map>
#include <set>

#include "render/meshing/meshers.h"

namespace cenote::render {

/// Keeps a mesh of a changing map, in chunks that are drawn separately. Only the blocks whose look can have changed are
/// meshed again, and the work can be spread over many pictures.
class MapMesh {
public:
    static constexpr int kChunkSide = 32;
    using Deadline = std::chrono::steady_clock::time_point;

    MapMesh(Mesher method, double resolution) : mesher_(method), meshed_(resolution) {}

    [[nodiscard]] Mesher mesher() const { return mesher_; }
    [[nodiscard]] double resolution() const { return meshed_.resolution(); }

    /// Works towards `grid`, which has this resolution, until the deadline has passed and at least one chunk is done.
    /// Returns the chunks that changed, by corner. A chunk that is gone has an empty mesh.
    std::map<map::Cell, Mesh> update(const map::EvidenceGrid& grid, Deadline deadline = Deadline::max());

    /// Whether the last update reached its grid.
    [[nodiscard]] bool complete() const { return complete_; }
    [[nodiscard]] std::size_t blocksMeshed() const { return blocksMeshed_; }

private:
    void findStaleBlocks(const map::EvidenceGrid& grid);
    void markStale(map::Cell block);
    void meshNextChunk(std::map<map::Cell, Mesh>& changed);

    Mesher mesher_;
    map::EvidenceGrid meshed_;
    std::map<map::Cell, std::set<map::Cell>> stale_;       ///< Blocks, by chunk.
    std::map<map::Cell, std::map<map::Cell, Mesh>> parts_; ///< Blocks' meshes, by chunk.
    bool complete_ = true;
    std::size_t blocksMeshed_ = 0;
};

} // namespace cenote::render
