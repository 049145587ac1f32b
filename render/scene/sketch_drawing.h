#pragma once

#include <array>

#include <vtkActor.h>
#include <vtkNew.h>
#include <vtkRenderer.h>

#include "render/sketch.h"

namespace cenote::render {

/// Puts one layer's sketch into a renderer.
class SketchDrawing {
public:
    explicit SketchDrawing(vtkRenderer& renderer);

    /// Single precision is exact only near `origin`, which should be where the camera looks.
    void show(const Sketch& sketch, const WorldVector& origin, double pixelRatio);

private:
    std::array<vtkNew<vtkActor>, 3> actors_; ///< Dots, lines and triangles.
};

} // namespace cenote::render
