#pragma once

#include <limits>

#include "core/formats/mcap/compression.h"
#include "core/formats/mcap/records.h"

namespace cenote::formats::mcap {

/// Makes the bytes of an indexed MCAP file, with every CRC. It does no input or output: takeBytes() hands over what is
/// ready, which always ends with a whole record.
///
/// Schemas and channels stand outside the chunks, so that a damaged chunk takes nothing with it but its own messages.
class Writer {
public:
    explicit Writer(const Header& header, Compression compression = Compression::Zstd);

    SchemaId addSchema(const Schema& schema);
    ChannelId addChannel(const Channel& channel);
    void addMetadata(std::string_view name, const Properties& properties);
    void addMessage(const Message& message);

    /// Makes the messages so far ready. A chunk that has grown large ends by itself.
    void endChunk();

    /// Adds the summary and the footer. Nothing may follow.
    void finish();

    std::string takeBytes();

private:
    struct Span {
        std::uint64_t earliest = std::numeric_limits<std::uint64_t>::max();
        std::uint64_t latest = 0;

        void include(std::uint64_t time);
    };

    [[nodiscard]] std::uint64_t offset() const { return taken_ + ready_.size(); }
    [[nodiscard]] std::string statistics() const;

    Compression compression_;
    std::string ready_;
    std::uint64_t taken_ = 0;
    std::uint32_t takenCrc_ = 0;

    std::string chunk_;
    Span chunkSpan_;
    std::map<ChannelId, std::string> chunkIndexes_;

    std::map<Opcode, std::string> summary_;
    std::map<ChannelId, std::uint64_t> messageCounts_;
    Span span_;
    std::uint64_t messages_ = 0;
    std::uint16_t schemas_ = 0;
    std::uint32_t metadata_ = 0;
    std::uint32_t chunks_ = 0;
};

} // namespace cenote::formats::mcap
