#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cenote::formats::mcap {

enum class Compression { None, Zstd, Lz4 };

/// As a chunk names it.
std::string_view nameOf(Compression compression);
std::optional<Compression> compressionNamed(std::string_view name);

std::string pack(Compression compression, std::string_view plain);

/// As much as can be unpacked, up to `most` bytes. Memory grows with what the data really holds.
std::string unpack(Compression compression, std::string_view packed, std::size_t most);

} // namespace cenote::formats::mcap
