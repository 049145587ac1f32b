#pragma once

#include <filesystem>

#include <toml++/toml.h>

#include "core/foundation/error.h"

namespace cenote::formats {

/// Parses a TOML file in any encoding that LineReader takes. Text that is not Unicode is read as Windows-1252, with a
/// warning. Throws an Error that names the file, line and cause.
toml::table readToml(const std::filesystem::path& path, Warnings& warnings);

/// Parses UTF-8 text, which messages say is from `path`.
toml::table parseToml(std::string_view text, const std::filesystem::path& path);

} // namespace cenote::formats
