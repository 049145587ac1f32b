#pragma once

#include <filesystem>

#include "core/dive/vehicle_profile.h"
#include "core/foundation/error.h"

namespace cenote::formats {

/// Reads a vehicle.toml, adding a warning for each unknown key. Throws an Error that names the file, line and cause.
dive::VehicleProfile readProfile(const std::filesystem::path& path, Warnings& warnings);

/// The same for UTF-8 text, which messages say is from `name`.
dive::VehicleProfile parseProfile(std::string_view text, const std::string& name, Warnings& warnings);

std::string profileText(const dive::VehicleProfile& profile);

/// Throws an Error and leaves any old file whole.
void writeProfile(const std::filesystem::path& path, const dive::VehicleProfile& profile);

} // namespace cenote::formats
