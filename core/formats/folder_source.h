#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "core/dive/source.h"
#include "core/formats/progress.h"

namespace cenote::formats {

/// Opens one or more dive folders as one stream, merged by time, that holds only a few seconds in memory.
///
/// Every row is checked first, so a bad file throws here, with an Error that names the file, line and cause.
/// `vehicle` replaces the folders' own vehicle.toml.
std::unique_ptr<dive::Source> openFolders(const std::vector<std::filesystem::path>& folders,
                                          const std::optional<std::filesystem::path>& vehicle,
                                          const Progress& progress);

} // namespace cenote::formats
