#pragma once

#include <vector>

#include <Eigen/Geometry>

#include "render/content.h"
#include "render/look.h"
#include "render/viewpoint.h"

namespace cenote::render {

/// How much room the scene takes.
struct Extent {
    std::vector<WorldVector> outline; ///< Points that enclose the walls, the vehicle and its track.
    Eigen::AlignedBox3d box;          ///< Round the outline.
    DepthRange depths;                ///< The ends of the colour scale: round numbers that span the walls.
};

/// How far from the view's target the scene may reach.
double reachOf(const Extent& extent, const Viewpoint& view);

/// Where a picture is drawn from. Without perspective the distance only sets the scale, so that is clear of everything.
WorldVector drawingEye(const Extent& extent, const Viewpoint& view);

/// `walls` are boxes round the parts of the map that are drawn.
Extent measureExtent(const Content& content, const Look& look, const std::vector<Eigen::AlignedBox3d>& walls);

/// The radius that holds the hull and every mounted sensor.
double mountingsReach(const dive::VehicleProfile& vehicle);

} // namespace cenote::render
