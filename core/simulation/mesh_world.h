#pragma once

#include <filesystem>

#include "core/simulation/scenario.h"

namespace cenote::simulation {

/// With Z, x is east and y north, as in Cenote's exports. With Y, x is north and z east.
enum class UpAxis { Z, Y };

/// A mesh file, and how it is put into the water: turned upright, scaled about its origin, then moved by `offset`.
struct MeshPlacement {
    std::filesystem::path path;
    double scale = 1;
    WorldVector offset;
    UpAxis up = UpAxis::Z;
};

/// Replaces the scenario's world by an OBJ, PLY or STL mesh, either side of whose faces is rock. If the start is not
/// in open water there, it moves to some that is, with a warning, and the plan becomes a look round.
/// Throws an Error that names the file and the cause.
void moveIntoMesh(Scenario& scenario, const MeshPlacement& placement);

} // namespace cenote::simulation
