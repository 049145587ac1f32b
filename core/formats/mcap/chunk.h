#pragma once

#include <optional>

#include "core/formats/mcap/records.h"

namespace cenote::formats::mcap {

/// The fields of a chunk record that stand before its packed records.
struct ChunkHead {
    static constexpr std::size_t kMostBytes = 64;

    /// None unless `content` begins with a head that fits in a record of `length` bytes.
    static std::optional<ChunkHead> read(std::string_view content, std::uint64_t length);

    /// The records in the chunk whose content this is; none if they do not unpack or fail their CRC.
    [[nodiscard]] std::optional<std::string> records(std::string_view content) const;

    /// What can be had of the records when the content is cut short. No CRC vouches for them.
    [[nodiscard]] std::string salvage(std::string_view content) const;

    std::uint64_t plainSize = 0;
    std::uint32_t crc = 0;
    std::string compression;
    std::uint64_t packedStart = 0; ///< In the content.
    std::uint64_t packedSize = 0;
};

} // namespace cenote::formats::mcap
