#pragma once

#include "core/dive/plan.h"
#include "core/map/evidence_grid.h"

namespace cenote::control {

/// One step of a plan, as far as it can be foreseen.
struct Leg {
    std::vector<WorldVector> path; ///< From where the step begins; never empty. Straight where the pilot may detour.
    double length = 0;
    std::optional<Angle> heading; ///< From its start to its end, unless one is above the other.
    double seconds = 0;

    std::optional<double> clearance; ///< The least between the hull and mapped rock, if any is near.
    bool nearWall = false;           ///< Nearer than the vehicle's clearance; in wall work, than was asked for.
    bool unknownWater = false;       ///< The map does not know all of it to be open.
    std::string refusal;             ///< Why the vehicle cannot do the step; empty if it can.
};

/// Lays a plan out from `start`, a leg for each step, and checks it against the map. A long plan on a fine map can take
/// a second, so keep it off the interface thread.
std::vector<Leg> checkPlan(const dive::Plan& plan, const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map,
                           const Pose& start, const WorldVector& home);

} // namespace cenote::control
