#pragma once

#include <filesystem>

#include "core/survey/site.h"

/// A .cmap with its origin and places. The track is not in it.
namespace cenote::formats {

/// Throws an Error as readMap() does.
survey::Site readSite(const std::filesystem::path& path);

/// Throws an Error and leaves any old file whole.
void writeSite(const std::filesystem::path& path, const survey::Site& site);
std::string siteBytes(const survey::Site& site);

} // namespace cenote::formats
