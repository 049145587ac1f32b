#pragma once

#include "core/control/perception/surroundings.h"

namespace cenote::control {

/// A wall at its nearest point to the vehicle.
struct WallPatch {
    WorldVector foot;
    WorldVector inward;   ///< The unit normal, from the vehicle into the rock.
    double curvature = 0; ///< Of its level section, per metre; positive where it curls round the vehicle.

    [[nodiscard]] double distanceFrom(const WorldVector& place) const { return (foot - place).dot(inward); }

    /// The heading that faces it.
    [[nodiscard]] Angle facing() const { return radians(std::atan2(inward.y(), inward.x())); }

    /// Level, along the wall, to the right of one who faces it.
    [[nodiscard]] WorldVector right() const { return directionOf<WorldFrame>(facing() + degrees(90)); }
};

/// The wall in the compass direction `bearing`, or else the nearest, with ties going to the one ahead. Floors and
/// ceilings are no walls.
std::optional<WallPatch> findWall(const Surroundings& surroundings, const Pose& pose, std::optional<Angle> bearing);

/// Fits a plane, with a level curvature, to the echoes round `guess`, ignoring those that lie off it. None if too few
/// bear it out.
std::optional<WallPatch> fitWall(const Surroundings& surroundings, const WorldVector& place, const WallPatch& guess);

} // namespace cenote::control
