#pragma once

#include <vtkActor.h>
#include <vtkNew.h>
#include <vtkProperty.h>
#include <vtkShaderProperty.h>

#include "render/meshing/mesh.h"
#include "render/picture.h"

namespace cenote::render {

/// Colours, lights, slices and cuts away a map's meshes as they are drawn, so that none of that needs meshing again.
class MapShader {
public:
    /// For Layer::Map or Layer::Water.
    explicit MapShader(Layer layer);

    /// An actor that draws `mesh` with this shader, in cells.
    [[nodiscard]] vtkSmartPointer<vtkActor> actorFor(const Mesh& mesh, const WorldVector& corner, double resolution);

    void prepare(const Shot& shot, const Extent& extent, double pixelRatio);

private:
    Layer layer_;
    vtkNew<vtkShaderProperty> program_;
    vtkNew<vtkProperty> property_;
};

} // namespace cenote::render
