#pragma once

#include <filesystem>

#include "core/map/evidence_grid.h"

namespace cenote::formats {

/// Whether the file begins as OctoMap's .bt or .ot does.
bool isOctomapFile(const std::filesystem::path& path);

/// Takes x for east, y for north and z for up. Throws an Error that names the file and the cause.
map::EvidenceGrid readOctomap(const std::filesystem::path& path);

} // namespace cenote::formats
