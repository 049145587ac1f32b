#pragma once

#include <Eigen/Geometry>

#include "core/simulation/mesh_world.h"

namespace cenote::simulation {

struct MeshRock {
    World world;
    Eigen::AlignedBox3d bounds;
};

/// Throws an Error that names the file and the cause.
MeshRock loadMesh(const MeshPlacement& placement);

} // namespace cenote::simulation
