#pragma once

#include <filesystem>

#include "core/dive/plan.h"
#include "core/foundation/error.h"

namespace cenote::formats {

class TomlReader;

/// Reads a plan in TOML. An unknown key in a step is an error, because a vehicle would do other than was meant; any
/// other gets a warning. Throws an Error that names the file, line, step and cause.
dive::Plan readPlan(const std::filesystem::path& path, Warnings& warnings);

/// The [[step]] entries of a document that holds more than a plan.
dive::Plan takePlan(TomlReader& reader);

std::string planText(const dive::Plan& plan);

/// Throws an Error and leaves any old file whole.
void writePlan(const std::filesystem::path& path, const dive::Plan& plan);

} // namespace cenote::formats
