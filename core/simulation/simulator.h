#pragma once

#include <memory>

#include "core/dive/source.h"
#include "core/simulation/scenario.h"

namespace cenote::simulation {

/// A simulated dive, made as it is read, on a clock that starts at zero. The vehicle is carried along the scenario's
/// route if it has one, with navigation read at 4 Hz; otherwise this is a Mission, whose truth grows as it is read.
std::unique_ptr<dive::Source> simulate(Scenario scenario);

} // namespace cenote::simulation
