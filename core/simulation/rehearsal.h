#pragma once

#include "core/dive/plan.h"
#include "core/formats/progress.h"
#include "core/map/evidence_grid.h"

namespace cenote::simulation {

struct Rehearsal {
    std::vector<TimedPose> track; ///< The true one, on a clock that starts at zero.
    bool finished = false;
    std::string outcome; ///< A sentence or two.
    double nearest = 0;  ///< Between the hull and rock.
    bool touched = false;
};

/// Flies a plan in the simulator, with the map's walls as the rock and all else as water. The position is taken to be
/// good. A profile that lacks thrusters or a sonar borrows those of a stock vehicle. Throws an Error for a bad plan.
Rehearsal rehearse(const dive::Plan& plan, const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map,
                   const Pose& start, const WorldVector& home, const formats::Progress& progress = {});

} // namespace cenote::simulation
