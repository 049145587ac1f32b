#pragma once

#include <chrono>
#include <filesystem>
#include <vector>

#include "app/cli/mapping.h"

/// The folder that `cenote map` writes.
namespace cenote::cli {

/// Throws an Error if writing results in `folder` would replace one of `inputs`, or if the folder is itself one.
void protectInputs(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& inputs);

/// Each file appears whole or not at all. summary.json is removed first and written last, so a folder that has one
/// holds the results of a single run.
void writeResults(const std::filesystem::path& folder, const Mapping& mapping,
                  std::chrono::steady_clock::time_point started);

} // namespace cenote::cli
