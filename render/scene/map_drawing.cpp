#include "render/scene/map_drawing.h"

namespace cenote::render {
namespace {

Mesher mesherFor(Layer layer, const Shot& shot) {
    if (layer == Layer::Water) {
        return meshWater;
    }
    if (shot.look.style == MapStyle::Surface) {
        return shot.content.slab ? meshClosedSurface : meshWetSurface;
    }
    return shot.look.style == MapStyle::Voxels ? meshVoxels : meshPoints;
}

} // namespace

bool MapDrawing::mesh(const Shot& shot, MapMesh::Deadline deadline) {
    if (layer_ == Layer::Water && !shot.look.shows(layer_)) {
        return true;
    }
    const map::EvidenceGrid& grid = shot.content.snapshot->map;
    const Mesher mesher = mesherFor(layer_, shot);
    if (!mesh_ || mesh_->mesher() != mesher || mesh_->resolution() != grid.resolution() || grid.empty()) {
        while (!chunks_.empty()) {
            replace(chunks_.begin()->first, {});
        }
        mesh_.emplace(mesher, grid.resolution());
    }
    for (auto& [corner, changed] : mesh_->update(grid, deadline)) {
        replace(corner, std::move(changed));
    }
    return mesh_->complete();
}

void MapDrawing::replace(map::Cell corner, Mesh mesh) {
    for (const auto& [step, actor] : chunks_[corner].actors) {
        renderer_.RemoveActor(actor);
    }
    chunks_.erase(corner);
    if (mesh.vertices.empty()) {
        return;
    }
    Chunk& chunk = chunks_[corner];
    chunk.corner = WorldVector(corner.x, corner.y, corner.z) * mesh_->resolution();
    for (const Mesh::Vertex& vertex : mesh.vertices) {
        chunk.box.extend(chunk.corner.plain() +
                         vertex.position.cast<double>().array().round().matrix() * mesh_->resolution());
    }
    chunk.mesh = std::move(mesh);
}

std::vector<Eigen::AlignedBox3d> MapDrawing::boxes() const {
    std::size_t fullest = 0;
    for (const auto& [corner, chunk] : chunks_) {
        fullest = std::max(fullest, chunk.mesh.vertices.size());
    }
    std::vector<Eigen::AlignedBox3d> found;
    for (const auto& [corner, chunk] : chunks_) {
        if (chunk.mesh.vertices.size() > fullest / 16) {
            found.push_back(chunk.box);
        }
    }
    return found;
}

void MapDrawing::show(const Shot& shot, const Extent& extent, const Detail& detail) {
    shader_.prepare(shot, extent, detail.pixelRatio);
    const bool shown = shot.look.shows(layer_);
    // A slab is so thin that merging its vertices would erase it.
    const int wanted = shot.content.slab ? std::min(detail.cellsPerVertex, 2) : detail.cellsPerVertex;
    for (auto& [corner, chunk] : chunks_) {
        if (shown && !chunk.actors.contains(wanted)) {
            const Mesh coarse = wanted > 1 ? coarsened(chunk.mesh, MapMesh::kChunkSide, wanted) : Mesh();
            const Mesh& mesh = coarse.vertices.empty() ? chunk.mesh : coarse;
            renderer_.AddActor(chunk.actors[wanted] = shader_.actorFor(mesh, chunk.corner, mesh_->resolution()));
        }
        for (const auto& [step, actor] : chunk.actors) {
            actor->SetVisibility(static_cast<vtkTypeBool>(shown && step == wanted));
        }
    }
}

} // namespace cenote::render
