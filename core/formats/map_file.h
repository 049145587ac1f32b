#pragma once

#include <filesystem>

#include "core/map/evidence_grid.h"

/// The .cmap format, which docs/formats.md lays out.
namespace cenote::formats {

inline constexpr std::uint32_t kMapVersion = 2;

/// Whether the file begins as a map does.
bool isMapFile(const std::filesystem::path& path);

/// Throws an Error if the file is missing, foreign, damaged, cut short or from a newer version.
map::EvidenceGrid readMap(const std::filesystem::path& path);

/// Also gives the text that follows the cells, if there is any.
map::EvidenceGrid readMap(const std::filesystem::path& path, std::string& notes);

/// Throws an Error and leaves any old file whole.
void writeMap(const std::filesystem::path& path, const map::EvidenceGrid& grid);

/// The same bytes in memory. Messages say that they are from `name`.
std::string mapBytes(const map::EvidenceGrid& grid, std::string_view notes = {});
map::EvidenceGrid parseMap(std::string_view bytes, const std::string& name);

} // namespace cenote::formats
