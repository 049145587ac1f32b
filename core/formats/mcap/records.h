#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

/// The MCAP container, major version 0. It knows nothing of what its messages mean.
namespace cenote::formats::mcap {

inline constexpr std::string_view kMagic = "\211MCAP0\r\n";

enum class Opcode : std::uint8_t {
    Header = 0x01,
    Footer = 0x02,
    Schema = 0x03,
    Channel = 0x04,
    Message = 0x05,
    Chunk = 0x06,
    MessageIndex = 0x07,
    ChunkIndex = 0x08,
    Attachment = 0x09,
    Statistics = 0x0B,
    Metadata = 0x0C,
    MetadataIndex = 0x0D,
    SummaryOffset = 0x0E,
    DataEnd = 0x0F,
};

/// A record begins with its opcode and the length of its content.
inline constexpr std::size_t kPrefixBytes = 9;

/// The most that a record, or a chunk once unpacked, may take in memory.
inline constexpr std::size_t kLargestRecord = std::size_t{1} << 30U;

enum class SchemaId : std::uint16_t { None = 0 };
enum class ChannelId : std::uint16_t {};

using Properties = std::map<std::string, std::string>;

struct Header {
    std::string profile;
    std::string library;
};

struct Schema {
    std::string name;
    std::string encoding;
    std::string data;
};

struct Channel {
    SchemaId schema = SchemaId::None;
    std::string topic;
    std::string encoding;
    Properties properties;
};

struct Message {
    ChannelId channel{};
    std::uint64_t nanoseconds = 0; ///< Its log time.
    std::string_view data;
};

} // namespace cenote::formats::mcap
