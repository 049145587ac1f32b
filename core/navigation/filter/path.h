#pragma once

#include <span>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// Where a family thought it was at the end of one frame.
struct PathStep {
    Placement placement;
    Eigen::Vector2d correction = Eigen::Vector2d::Zero(); ///< In north and east, beyond what the motion explains.
    Eigen::Matrix2d carry = Eigen::Matrix2d::Zero();      ///< How much of a correction applies to the step before.
    BeamFlags wellMapped;                                 ///< The beams whose wall needs no more evidence.
};

/// The placements with hindsight: a Rauch-Tung-Striebel pass over north and east.
inline std::vector<Placement> smoothed(std::span<const PathStep> steps) {
    std::vector<Placement> placements(steps.size());
    Eigen::Vector2d shift = Eigen::Vector2d::Zero();
    for (std::size_t index = steps.size(); index-- > 0;) {
        placements[index] = steps[index].placement;
        placements[index].position.head<2>() += shift;
        shift = steps[index].carry * (shift + steps[index].correction);
    }
    return placements;
}

} // namespace cenote::navigation
