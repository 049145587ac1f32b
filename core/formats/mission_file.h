#pragma once

#include <filesystem>

#include "core/dive/mission.h"

/// The mission files of ground stations. The readers throw an Error that names the file, the place in it and the cause.
namespace cenote::formats {

/// A QGroundControl `.plan`, with its surveys expanded. Adds a sentence to `lost` for each part that holds no items.
dive::Mission readQgcPlan(const std::filesystem::path& path, Warnings& lost);

/// For ArduSub. QGroundControl uses `speed` only to estimate times.
std::string qgcPlanText(const dive::Mission& mission, double speed);

/// A QGC WPL 110 table, as Mission Planner and MAVProxy write.
dive::Mission readWpl(const std::filesystem::path& path);
std::string wplText(const dive::Mission& mission);

/// An item from the numbers that both kinds of file give. Throws an Error for a code that no item could have.
dive::MissionItem missionItemOf(double command, double frame, std::span<const double, 7> values);

/// None for the zeros or blanks that stand for no home. Throws an Error for a place that is not on the earth.
std::optional<GeoPoint> missionHomeAt(double latitude, double longitude);

} // namespace cenote::formats
