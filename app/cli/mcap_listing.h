#pragma once

#include <filesystem>

#include "app/cli/json.h"
#include "core/foundation/error.h"

namespace cenote::cli {

/// Reads any MCAP file through, and lists its writer, times and topics. Adds a warning for whatever is lost.
Json listMcap(const std::filesystem::path& path, Warnings& warnings);

} // namespace cenote::cli
