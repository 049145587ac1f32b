#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "core/formats/table_layout.h"
#include "core/geometry/pose.h"

/// Tables of poses, such as truth.csv and track.csv, and of places.
namespace cenote::formats {

/// Time, north, east, depth, roll, pitch and yaw.
TableLayout trackLayout(std::string_view name);

/// In the order of the rows. Only time, north and east are required; the rest are zero where missing.
std::vector<TimedPose> readTrack(const std::filesystem::path& path);

/// Writes NAME.csv in the folder.
void writeTrack(const std::filesystem::path& folder, std::string_view name, std::span<const TimedPose> track);

/// targets.csv: north, east and, if known, depth.
std::vector<WorldVector> readTargets(const std::filesystem::path& path);
void writeTargets(const std::filesystem::path& folder, std::span<const WorldVector> targets);

} // namespace cenote::formats
