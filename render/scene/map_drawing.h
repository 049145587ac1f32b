#pragma once

#include <vtkRenderer.h>
#include <vtkSmartPointer.h>

#include "render/detail.h"
#include "render/meshing/map_mesh.h"
#include "render/scene/map_shader.h"

namespace cenote::render {

/// Keeps the map's walls, or its open water, in a renderer: an actor for each chunk and level of detail.
class MapDrawing {
public:
    /// For Layer::Map or Layer::Water.
    MapDrawing(vtkRenderer& renderer, Layer layer) : renderer_(renderer), layer_(layer), shader_(layer) {}

    /// Works towards the shot's map until the deadline, and returns whether it got there.
    bool mesh(const Shot& shot, MapMesh::Deadline deadline);

    /// A box round each chunk that holds more than a few stray cells.
    [[nodiscard]] std::vector<Eigen::AlignedBox3d> boxes() const;

    void show(const Shot& shot, const Extent& extent, const Detail& detail);

private:
    struct Chunk {
        Mesh mesh;
        WorldVector corner;
        Eigen::AlignedBox3d box;
        std::map<int, vtkSmartPointer<vtkActor>> actors; ///< By cells per vertex, made when first needed.
    };

    void replace(map::Cell corner, Mesh mesh);

    vtkRenderer& renderer_;
    Layer layer_;
    MapShader shader_;
    std::optional<MapMesh> mesh_;
    std::map<map::Cell, Chunk> chunks_;
};

} // namespace cenote::render
