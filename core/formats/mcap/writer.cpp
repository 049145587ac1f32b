#include "core/formats/mcap/writer.h"

#include <utility>

#include "core/formats/mcap/fields.h"

namespace cenote::formats::mcap {
namespace {

constexpr std::size_t kFullChunk = std::size_t{1} << 20U;

} // namespace

void Writer::Span::include(std::uint64_t time) {
    earliest = std::min(earliest, time);
    latest = std::max(latest, time);
}

Writer::Writer(const Header& header, Compression compression) : compression_(compression), ready_(kMagic) {
    putRecord(ready_, Opcode::Header, header.profile, header.library);
}

SchemaId Writer::addSchema(const Schema& schema) {
    const SchemaId id{++schemas_};
    for (std::string* out : {&ready_, &summary_[Opcode::Schema]}) {
        putRecord(*out, Opcode::Schema, id, schema.name, schema.encoding, schema.data);
    }
    return id;
}

ChannelId Writer::addChannel(const Channel& channel) {
    const auto id = static_cast<ChannelId>(messageCounts_.size());
    messageCounts_[id] = 0;
    for (std::string* out : {&ready_, &summary_[Opcode::Channel]}) {
        putRecord(*out, Opcode::Channel, id, channel.schema, channel.topic, channel.encoding, channel.properties);
    }
    return id;
}

void Writer::addMetadata(std::string_view name, const Properties& properties) {
    const std::uint64_t start = offset();
    putRecord(ready_, Opcode::Metadata, name, properties);
    putRecord(summary_[Opcode::MetadataIndex], Opcode::MetadataIndex, start, offset() - start, name);
    ++metadata_;
}

void Writer::addMessage(const Message& message) {
    if (message.data.size() > kLargestRecord - 2 * kFullChunk) {
        throw Error("a message is too large to be recorded");
    }
    std::string& index = chunkIndexes_[message.channel];
    putField(index, message.nanoseconds);
    putField(index, std::uint64_t{chunk_.size()});
    const auto sequence = static_cast<std::uint32_t>(++messageCounts_.at(message.channel));
    putRecord(chunk_, Opcode::Message, message.channel, sequence, message.nanoseconds, message.nanoseconds,
              Bare{message.data});
    chunkSpan_.include(message.nanoseconds);
    span_.include(message.nanoseconds);
    ++messages_;
    if (chunk_.size() >= kFullChunk) {
        endChunk();
    }
}

void Writer::endChunk() {
    if (chunk_.empty()) {
        return;
    }
    const std::string plain = std::exchange(chunk_, {});
    const std::string packed = pack(compression_, plain);
    const auto [earliest, latest] = std::exchange(chunkSpan_, {});
    const std::uint64_t start = offset();
    putRecord(ready_, Opcode::Chunk, earliest, latest, std::uint64_t{plain.size()}, crcOf(plain), nameOf(compression_),
              std::uint64_t{packed.size()}, Bare{packed});

    const std::uint64_t end = offset();
    std::map<ChannelId, std::uint64_t> indexOffsets;
    for (const auto& [channel, entries] : std::exchange(chunkIndexes_, {})) {
        indexOffsets[channel] = offset();
        putRecord(ready_, Opcode::MessageIndex, channel, entries);
    }
    putRecord(summary_[Opcode::ChunkIndex], Opcode::ChunkIndex, earliest, latest, start, end - start, indexOffsets,
              offset() - end, nameOf(compression_), std::uint64_t{packed.size()}, std::uint64_t{plain.size()});
    ++chunks_;
}

std::string Writer::statistics() const {
    constexpr std::uint32_t kAttachments = 0;
    std::string record;
    putRecord(record, Opcode::Statistics, messages_, schemas_, static_cast<std::uint32_t>(messageCounts_.size()),
              kAttachments, metadata_, chunks_, std::min(span_.earliest, span_.latest), span_.latest, messageCounts_);
    return record;
}

void Writer::finish() {
    endChunk();
    putRecord(ready_, Opcode::DataEnd, crcOf(ready_, takenCrc_));

    const std::uint64_t summaryStart = offset();
    summary_[Opcode::Statistics] = statistics();
    std::string groupOffsets;
    for (const auto& [opcode, records] : summary_) {
        putRecord(groupOffsets, Opcode::SummaryOffset, opcode, offset(), std::uint64_t{records.size()});
        ready_ += records;
    }
    const std::uint64_t groupOffsetsStart = offset();
    ready_ += groupOffsets;

    // The summary's CRC takes in the footer as far as the CRC itself.
    putRecord(ready_, Opcode::Footer, summaryStart, groupOffsetsStart, std::uint32_t{0});
    ready_.resize(ready_.size() - sizeof(std::uint32_t));
    putField(ready_, crcOf(std::string_view(ready_).substr(summaryStart - taken_)));
    ready_ += kMagic;
}

std::string Writer::takeBytes() {
    taken_ += ready_.size();
    takenCrc_ = crcOf(ready_, takenCrc_);
    return std::exchange(ready_, {});
}

} // namespace cenote::formats::mcap
