#pragma once

#include <optional>

#include "core/map/evidence_grid.h"

namespace cenote::navigation {

/// The mapped wall near a point, taken as flat.
struct WallPlane {
    WorldVector point;
    WorldVector normal;
    double variance = 0; ///< Of its place along the normal.
    double hits = 0;     ///< How many echoes it rests on, as if the point lay on the wall.
};

/// The width, as a standard deviation, of the smallest window in which a noisy wall shows as a plane.
double planeWindow(const map::EvidenceGrid& grid, double rangeNoise);

/// Fits the wall evidence in a Gaussian window round `place`; an upright wall if `flat`. None unless the evidence is
/// spread across the window and thin along one axis: a few echoes, or a row of them, do not say which way a wall faces.
std::optional<WallPlane> fitWall(const map::EvidenceGrid& grid, const WorldVector& place, double window, bool flat);

} // namespace cenote::navigation
