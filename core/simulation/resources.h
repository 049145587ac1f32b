#pragma once

#include <span>
#include <string_view>

namespace cenote::simulation {

/// A text file that is built into the program.
struct Resource {
    std::string_view name; ///< Without its folder and extension.
    std::string_view text;
};

// The build writes these two.
std::span<const Resource> scenarioResources();
std::span<const Resource> vehicleResources();

} // namespace cenote::simulation
