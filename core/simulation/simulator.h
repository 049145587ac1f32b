#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/dive/source.h"
#include "core/simulation/scenario.h"

namespace cenote::simulation {

std::vector<std::string_view> scenarioNames();

/// A simulated dive, made as it is read. The seed picks the noise and, where a scenario allows, the shape of the world.
/// Throws an Error for an unknown scenario.
std::unique_ptr<dive::Source> simulate(std::string_view scenario, int seed = 1);

/// A dive of one's own making. Its clock starts at zero; navigation is read at 4 Hz and every beam fires at 1 Hz.
std::unique_ptr<dive::Source> simulate(Scenario scenario);

} // namespace cenote::simulation
