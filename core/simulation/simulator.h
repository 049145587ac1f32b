#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/dive/source.h"

namespace cenote::simulation {

std::vector<std::string_view> scenarioNames();

/// A simulated dive, made as it is read. The seed picks the noise and, where a scenario allows, the shape of the world.
/// Throws an Error for an unknown scenario.
std::unique_ptr<dive::Source> simulate(std::string_view scenario, int seed = 1);

} // namespace cenote::simulation
