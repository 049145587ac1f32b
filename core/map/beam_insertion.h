#pragma once

#include "core/geometry/angle.h"
#include "core/map/grid_writer.h"

namespace cenote::map {

/// The water that one beam passed through.
struct Cone {
    WorldVector origin;
    WorldVector direction; ///< A unit vector.
    double range = 0;
    Angle width;       ///< The full angle. Zero gives a line one cell thick.
    double margin = 0; ///< How far short of `range` the water is certain, given the range's noise.
    bool flat = false; ///< Spread only sideways, as for a level fan beam, which says nothing of elevation.
};

/// Adds evidence of open water inside the cone. A wall that the beam only grazes is left alone: part of a cone can pass
/// along a floor without an echo. So is the noisy fringe of the wall that gave the echo.
void insertWater(GridWriter& writer, const Cone& cone);

/// Adds evidence of wall across the cone's end.
void insertWall(GridWriter& writer, const Cone& cone);

/// For a beam that brought no echo: weakens the first wall that it should have met. Silence is often a dropout, so it
/// is never taken for open water.
void insertSilence(GridWriter& writer, const Cone& cone);

} // namespace cenote::map
