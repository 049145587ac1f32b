#pragma once

#include <optional>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// The mapped wall near a point, taken as flat.
struct WallPlane {
    WorldVector point;
    WorldVector normal;  ///< Into the rock.
    double variance = 0; ///< Of its place along the normal.
    double hits = 0;     ///< How many echoes it rests on, as if the point lay on the wall.
};

/// The width, as a standard deviation, of a window in which a wall shows as a plane: as near to `wanted` as the echoes'
/// noise and the size of the cells allow.
double planeWindow(const map::EvidenceGrid& grid, double rangeNoise, double wanted = 0);

/// A level fan's echo is drawn through a depth band this many cells thick. At the ranges for which a cell's size is
/// chosen, the fan is always taller.
inline constexpr int kBandCells = 4;

/// Where to look for a level fan's wall: round its own depth, or in the bands above and below as well.
enum class Bands { Own, Near };

/// Fits the wall evidence in a Gaussian window round the beam's end. None unless that evidence is a sheet or a strip: a
/// lone cluster of echoes does not say which way its wall faces.
std::optional<WallPlane> fitWall(const map::EvidenceGrid& grid, const Beam& beam, double window,
                                 Bands bands = Bands::Own);

/// Takes any evidence round the beam's end for a patch of wall that faces the beam. That holds only near where the
/// evidence was seen from; elsewhere it drags the vehicle back.
std::optional<WallPlane> fitPatch(const map::EvidenceGrid& grid, const Beam& beam, double window);

} // namespace cenote::navigation
