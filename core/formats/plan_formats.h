#pragma once

#include <filesystem>

#include "core/dive/plan.h"
#include "core/foundation/error.h"

/// Plans in any kind of file. `vehicle` gives the geographic origin that missions need; see core/dive/mission.h.
namespace cenote::formats {

enum class PlanFormat { Toml, QGroundControl, Wpl };

/// By its content. Throws an Error if it cannot be read.
PlanFormat planFormatOf(const std::filesystem::path& path);

/// Reads a plan in whichever format its content shows, and adds a sentence to `lost` for all that was not carried over.
/// Throws an Error that names the file and the cause. Whether the vehicle can fly it is for dive::validate() to say.
dive::Plan openPlan(const std::filesystem::path& path, const dive::VehicleProfile& vehicle, Warnings& lost);

/// Writes `.toml`, `.plan`, or `.waypoints` or `.txt`, by the extension, and adds a sentence to `lost` for all that the
/// format cannot hold. Throws an Error and leaves any old file whole.
void savePlan(const std::filesystem::path& path, const dive::Plan& plan, const dive::VehicleProfile& vehicle,
              Warnings& lost);

} // namespace cenote::formats
