#pragma once

#include <vector>

#include "core/simulation/world.h"

namespace cenote::bench {

/// The line that a surveyor would lay through a closed cave: along its middle, from one end to the other, with a place
/// every `step` or so. `inside` is any place in it, and the line keeps `room` from the rock.
std::vector<WorldVector> passageThrough(const simulation::World& cave, const WorldVector& inside, double room,
                                        double step);

} // namespace cenote::bench
