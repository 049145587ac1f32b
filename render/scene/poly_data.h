#pragma once

#include <cstdint>
#include <span>

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

/// Filling VTK's containers from plain arrays.
namespace cenote::render {

/// A tuple for each item, from `tupleOf`, which returns a fixed-size Eigen vector of floats.
template <class Items, class TupleOf>
vtkSmartPointer<vtkFloatArray> floatArray(const char* name, const Items& items, TupleOf tupleOf) {
    constexpr int kWidth = decltype(tupleOf(items.front()))::RowsAtCompileTime;
    auto array = vtkSmartPointer<vtkFloatArray>::New();
    array->SetName(name);
    array->SetNumberOfComponents(kWidth);
    array->SetNumberOfTuples(static_cast<vtkIdType>(items.size()));
    float* next = array->GetPointer(0);
    for (const auto& item : items) {
        next = std::copy_n(tupleOf(item).data(), kWidth, next);
    }
    return array;
}

/// Dots, lines or triangles, for a `cornerCount` of 1, 2 or 3. Without `corners`, the positions are taken in order.
vtkSmartPointer<vtkPolyData> polyData(vtkFloatArray* positions, int cornerCount,
                                      std::span<const std::int32_t> corners = {});

} // namespace cenote::render
