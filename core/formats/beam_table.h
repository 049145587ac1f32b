#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "core/dive/vehicle_profile.h"

/// beams.csv: where each pencil beam sits and points.
namespace cenote::formats {

/// Adds the table's beams to `beams`. Throws an Error if one has the number of a different beam.
void readBeams(const std::filesystem::path& path, std::vector<dive::PencilBeam>& beams);

void writeBeams(const std::filesystem::path& folder, std::span<const dive::PencilBeam> beams);

} // namespace cenote::formats
