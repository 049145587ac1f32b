#pragma once

#include "core/survey/drawing.h"
#include "core/survey/skin.h"

namespace cenote::survey {

/// The floor's points, as x east, y north and z the depth. Where passages lie over one another, the deepest counts.
std::vector<Eigen::Vector3d> soundingsOf(const Cavity& cavity);

/// The depth at nodes `spacing` apart, as the mean of the nearest soundings weighted by inverse square distance. It is
/// NaN further than five nodes from any.
Raster interpolateDepths(const std::vector<Eigen::Vector3d>& soundings, double spacing);

/// Contours of the floor's depth, within the outline of what was sounded.
Drawing drawContours(const Cavity& cavity);

} // namespace cenote::survey
