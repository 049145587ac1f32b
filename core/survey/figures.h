#pragma once

#include <span>

#include "core/survey/cavity.h"

namespace cenote::survey {

/// A stretch of the water's boundary where no wall was seen.
struct Gap {
    WorldVector position;
    double area = 0;
};

struct Figures {
    double waterVolume = 0;
    double wallArea = 0;
    std::optional<double> maxDepth; ///< None without water.
    double unseenWall = 0;          ///< The share of the boundary, the open surface aside, that has no echoes.
    double unseenWater = 0;         ///< The share of the volume that no beam crossed.
    std::vector<Gap> gaps;          ///< The largest few, largest first.
};

Figures figuresOf(const Cavity& cavity, const Box& box = everywhere());

/// From the first point of a path to its last.
struct Span {
    double distance = 0;
    double levelDistance = 0;
    Angle bearing;
    double deeper = 0;
    double length = 0; ///< By way of every point.
};

/// The path must have a point.
Span spanOf(std::span<const WorldVector> path);

} // namespace cenote::survey
