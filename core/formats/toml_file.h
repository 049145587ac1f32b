#pragma once

#include <filesystem>

#include <toml++/toml.h>

#include "core/foundation/error.h"

namespace cenote::formats {

/// Parses a TOML file in any encoding that LineReader takes. Text that is not Unicode is read as Windows-1252, with a
/// warning. Throws an Error that names the file, line and cause.
toml::table readToml(const std::filesystem::path& path, Warnings& warnings);

} // namespace cenote::formats
