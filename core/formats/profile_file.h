#pragma once

#include <filesystem>

#include "core/dive/vehicle_profile.h"
#include "core/foundation/error.h"

namespace cenote::formats {

/// Reads a vehicle.toml, adding a warning for each unknown key. Throws an Error that names the file, line and cause.
dive::VehicleProfile readProfile(const std::filesystem::path& path, Warnings& warnings);

/// Writes everything but the pencil beams, which belong in beams.csv. Throws an Error and leaves any old file whole.
void writeProfile(const std::filesystem::path& path, const dive::VehicleProfile& profile);

} // namespace cenote::formats
