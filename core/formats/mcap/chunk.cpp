#include "core/formats/mcap/chunk.h"

#include "core/formats/mcap/compression.h"
#include "core/formats/mcap/fields.h"

namespace cenote::formats::mcap {

std::optional<ChunkHead> ChunkHead::read(std::string_view content, std::uint64_t length) {
    // Times, size and CRC; the name's count; the count of packed bytes. The search for a chunk tries many false
    // heads, so their size is checked here and not left to an exception.
    constexpr std::size_t kFixedBytes = 28 + 4 + 8;
    content = content.substr(0, kMostBytes);
    if (content.size() < kFixedBytes) {
        return std::nullopt;
    }
    FieldReader fields(content.substr(2 * sizeof(std::uint64_t)));
    ChunkHead head{fields.number<std::uint64_t>(), fields.number<std::uint32_t>()};
    const auto nameLength = fields.number<std::uint32_t>();
    head.packedStart = kFixedBytes + nameLength;
    if (head.packedStart > std::min<std::uint64_t>(content.size(), length)) {
        return std::nullopt;
    }
    head.compression = fields.bytes(nameLength);
    head.packedSize = fields.number<std::uint64_t>();
    const bool fits = head.packedSize <= length - head.packedStart && head.plainSize <= kLargestRecord;
    return fits ? std::optional(head) : std::nullopt;
}

std::optional<std::string> ChunkHead::records(std::string_view content) const {
    std::string plain = salvage(content);
    const bool sound = plain.size() == plainSize && (crc == 0 || crc == crcOf(plain));
    return sound ? std::optional(std::move(plain)) : std::nullopt;
}

std::string ChunkHead::salvage(std::string_view content) const {
    const std::optional<Compression> method = compressionNamed(compression);
    return method ? unpack(*method, content.substr(packedStart, packedSize), plainSize) : std::string();
}

} // namespace cenote::formats::mcap
