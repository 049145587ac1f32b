#pragma once

#include "core/dive/plan.h"
#include "core/map/evidence_grid.h"
#include "render/wall_face.h"

/// The steps that a click in the view stands for. Their values are rounded, as an operator would have typed them.
namespace cenote::console {

/// No higher than the surface. A step that has no place of its own stays as it is.
dive::Step movedTo(dive::Step step, const WorldVector& place);

/// To open water before the wall, and then in towards it.
std::vector<dive::Step> stepsToApproach(const render::WallFace& wall, const dive::VehicleProfile& vehicle,
                                        const map::EvidenceGrid& map);

/// An approach to one place on a wall, and a move along it to another. The wall between is taken to bend evenly.
std::vector<dive::Step> stepsToFollow(const render::WallFace& from, const render::WallFace& to,
                                      const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map);

/// Likewise, but covering the whole patch of which they are opposite corners. If they are level, as they are when seen
/// from above, the patch has the usual height.
std::vector<dive::Step> stepsToSurvey(const render::WallFace& from, const render::WallFace& to,
                                      const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map);

/// Covers the rectangle that has these opposite corners, in lines along its longer side, at the depth of the first.
dive::Step surveyBetween(const WorldVector& from, const WorldVector& to);

} // namespace cenote::console
