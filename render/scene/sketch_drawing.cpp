#include "render/scene/sketch_drawing.h"

#include <vtkPointData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkUnsignedCharArray.h>

#include "render/scene/poly_data.h"

namespace cenote::render {
namespace {

vtkSmartPointer<vtkPolyData> colouredCells(const std::vector<Sketch::Corner>& corners, int cornerCount,
                                           const WorldVector& origin) {
    const auto positions = floatArray("position", corners, [&](const Sketch::Corner& corner) -> Eigen::Vector3f {
        return (corner.position - origin).cast<float>();
    });
    const vtkNew<vtkUnsignedCharArray> colours;
    colours->SetNumberOfComponents(4);
    for (const Sketch::Corner& corner : corners) {
        const QRgb colour = corner.colour;
        for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour), qAlpha(colour)}) {
            colours->InsertNextValue(static_cast<unsigned char>(channel));
        }
    }
    auto data = polyData(positions, cornerCount);
    data->GetPointData()->SetScalars(colours);
    return data;
}

} // namespace

SketchDrawing::SketchDrawing(vtkRenderer& renderer) {
    for (const vtkNew<vtkActor>& actor : actors_) {
        actor->SetMapper(vtkNew<vtkPolyDataMapper>());
        actor->GetProperty()->LightingOff();
        // Faint lines still blend. VTK's pass for translucent things would cost several times the whole picture.
        actor->ForceOpaqueOn();
        renderer.AddActor(actor);
    }
}

void SketchDrawing::show(const Sketch& sketch, const WorldVector& origin, double pixelRatio) {
    int cornerCount = 0;
    for (const std::vector<Sketch::Corner>* corners : {&sketch.dots, &sketch.lines, &sketch.triangles}) {
        vtkActor& actor = *actors_.at(cornerCount++);
        actor.SetVisibility(static_cast<vtkTypeBool>(!corners->empty()));
        if (!corners->empty()) {
            actor.GetMapper()->SetInputDataObject(colouredCells(*corners, cornerCount, origin));
            actor.SetPosition(origin.x(), origin.y(), origin.z());
            actor.GetProperty()->SetPointSize(static_cast<float>(sketch.dotSize * pixelRatio));
            actor.GetProperty()->SetLineWidth(static_cast<float>(sketch.lineWidth * pixelRatio));
        }
    }
}

} // namespace cenote::render
