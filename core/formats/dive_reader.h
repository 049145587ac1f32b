#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "core/dive/source.h"
#include "core/formats/progress.h"

namespace cenote::formats {

inline constexpr double kGreatestSonarOffset = 86'400; ///< Seconds, either way.

inline bool isSonarOffset(double seconds) {
    return std::abs(seconds) <= kGreatestSonarOffset;
}

/// Opens dive folders and logs, which are recognised by their content, as one stream merged by time.
///
/// Everything is read through first, so a bad file throws here, with an Error that names the file and the cause.
/// `vehicle` replaces the dive's own profile. `sonarOffset` is added to the times of a sonar's own log, once that has
/// been laid beside the others as well as its clock allows.
std::unique_ptr<dive::Source> openDive(const std::vector<std::filesystem::path>& paths,
                                       const std::optional<std::filesystem::path>& vehicle = std::nullopt,
                                       const Progress& progress = {}, Duration sonarOffset = {});

} // namespace cenote::formats
