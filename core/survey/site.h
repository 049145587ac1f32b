#pragma once

#include <string>

#include <Eigen/Geometry>

#include "core/geometry/geodesy.h"
#include "core/geometry/pose.h"
#include "core/map/evidence_grid.h"

/// What a surveyor takes from a finished map.
namespace cenote::survey {

/// In north, east and depth.
using Box = Eigen::AlignedBox3d;

/// The box that leaves nothing out.
Box everywhere();

struct Place {
    std::string name;
    std::string note;
    WorldVector position;
};

/// A map, and what is known about it.
struct Site {
    map::EvidenceGrid grid{1};
    std::optional<GeoPoint> origin; ///< Of north = east = 0.
    std::vector<Place> places;
    std::vector<TimedPose> track; ///< Empty for a map without its dive.
};

/// Only the cells, places and poses inside `box`.
Site cropped(const Site& site, const Box& box);

/// Whether the map is as flat as a scanning sonar's from one depth. A saved map does not say which sonar made it.
bool isSlab(const map::EvidenceGrid& grid);

} // namespace cenote::survey
