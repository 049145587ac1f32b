#include "render/scene/poly_data.h"

#include <numeric>

#include <vtkPoints.h>
#include <vtkTypeInt32Array.h>

namespace cenote::render {

vtkSmartPointer<vtkPolyData> polyData(vtkFloatArray* positions, int cornerCount,
                                      std::span<const std::int32_t> corners) {
    const vtkNew<vtkTypeInt32Array> indices;
    if (corners.empty()) {
        indices->SetNumberOfValues(positions->GetNumberOfTuples());
        std::iota(indices->Begin(), indices->End(), 0);
    } else {
        indices->SetNumberOfValues(static_cast<vtkIdType>(corners.size()));
        std::ranges::copy(corners, indices->Begin());
    }
    const vtkNew<vtkCellArray> cells;
    cells->SetData(cornerCount, indices);
    const vtkNew<vtkPoints> points;
    points->SetData(positions);

    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    if (cornerCount == 1) {
        data->SetVerts(cells);
    } else if (cornerCount == 2) {
        data->SetLines(cells);
    } else {
        data->SetPolys(cells);
    }
    return data;
}

} // namespace cenote::render
