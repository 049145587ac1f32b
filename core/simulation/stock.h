#pragma once

#include <filesystem>

#include "core/simulation/scenario.h"

/// The scenarios and vehicles in resources/, which are built into the program.
namespace cenote::simulation {

std::vector<std::string_view> scenarioNames();

/// A stock scenario by its name, or else a scenario file. The seed picks the noise and, where a site allows, the shape
/// of the world. Throws an Error that names the file, line and cause.
Scenario stockScenario(std::string_view nameOrPath, int seed = 1);

/// "depthx", "bluerov2" or "odyssey".
dive::VehicleProfile stockVehicle(std::string_view name);

} // namespace cenote::simulation
