#pragma once

#include "core/map/evidence_grid.h"
#include "core/simulation/mesh_world.h"

namespace cenote::simulation {

/// A mesh as a map. Its faces are wall. Water is what it encloses, or under an open sky what lies above it. A
/// `resolution` of 0 picks one from its size. Throws an Error that names the file and the cause.
map::EvidenceGrid chartOf(const MeshPlacement& placement, double resolution = 0);

} // namespace cenote::simulation
