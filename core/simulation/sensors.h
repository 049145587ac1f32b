#pragma once

#include <vector>

#include "core/foundation/random.h"
#include "core/simulation/scenario.h"

/// What a scenario's sensors report at a moment, given in seconds from the start.
namespace cenote::simulation {

/// The route's pose, with the vehicle's sway.
Pose truePose(const Scenario& scenario, double seconds);

/// Attitude, depth and velocity.
std::vector<dive::Reading> senseMotion(const Scenario& scenario, double seconds, Random random);

/// A range for each pencil beam. Rock and the water's surface both give echoes.
std::vector<dive::Reading> senseRanges(const Scenario& scenario, double seconds, Random random);

} // namespace cenote::simulation
