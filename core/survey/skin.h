#pragma once

#include "core/survey/cavity.h"

namespace cenote::survey {

/// A mesh of the water's boundary.
struct Skin {
    struct Vertex {
        WorldVector position;
        WorldVector normal; ///< Towards the water.
    };

    struct Quad {
        std::array<std::int32_t, 4> corners; ///< Anticlockwise, seen from the water.
        Cavity::Edge edge;
    };

    [[nodiscard]] WorldVector centreOf(const Quad& quad) const;
    [[nodiscard]] double areaOf(const Quad& quad) const;

    std::vector<Vertex> vertices;
    std::vector<Quad> quads;
};

/// The whole boundary, which is closed.
Skin skinOf(const Cavity& cavity);

/// Only where rock was seen: holes stay holes.
Skin wallsOf(const Cavity& cavity);

/// Points half a cell apart on the walls of a map. A slab, or a map with no body of water, gives the centres of its
/// wall cells.
std::vector<WorldVector> wallPointsOf(const map::EvidenceGrid& grid);

} // namespace cenote::survey
