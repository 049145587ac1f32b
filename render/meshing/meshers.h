#pragma once

#include "core/map/evidence_grid.h"
#include "render/meshing/mesh.h"

/// Ways to draw one block of a map. Each gives positions from the block's corner, and reads only its Neighbourhood.
namespace cenote::render {

using Mesher = Mesh (*)(const map::EvidenceGrid& grid, map::Cell corner);

/// One smooth sheet where rock meets water, facing the water.
Mesh meshWetSurface(const map::EvidenceGrid& grid, map::Cell corner);

/// A smooth skin all round the wall cells.
Mesh meshClosedSurface(const map::EvidenceGrid& grid, map::Cell corner);

/// The exposed faces of the wall cells.
Mesh meshVoxels(const map::EvidenceGrid& grid, map::Cell corner);

/// A point for each wall cell.
Mesh meshPoints(const map::EvidenceGrid& grid, map::Cell corner);

/// A sparse scatter of points through the open water.
Mesh meshWater(const map::EvidenceGrid& grid, map::Cell corner);

} // namespace cenote::render
