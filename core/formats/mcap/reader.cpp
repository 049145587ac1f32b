#include "core/formats/mcap/reader.h"

#include <utility>

#include <fmt/format.h>

#include "core/formats/mcap/chunk.h"
#include "core/formats/mcap/compression.h"
#include "core/formats/mcap/fields.h"
#include "core/foundation/text.h"

namespace cenote::formats::mcap {
namespace {

constexpr std::size_t kSearchWindow = std::size_t{1} << 20U;

struct Prefix {
    Opcode opcode{};
    std::uint64_t length = 0;
};

std::optional<Prefix> prefixOf(std::string_view bytes) {
    if (bytes.size() < kPrefixBytes) {
        return std::nullopt;
    }
    FieldReader fields(bytes);
    return Prefix{fields.number<Opcode>(), fields.number<std::uint64_t>()};
}

/// Whether `bytes` begin with a chunk whose lengths agree exactly, and that takes no more than `room`.
bool beginsWithChunk(std::string_view bytes, std::uint64_t room) {
    const std::optional<Prefix> prefix = prefixOf(bytes);
    if (!prefix || prefix->opcode != Opcode::Chunk || prefix->length > std::min(room - kPrefixBytes, kLargestRecord)) {
        return false;
    }
    const std::optional<ChunkHead> head = ChunkHead::read(bytes.substr(kPrefixBytes), prefix->length);
    return head && head->packedStart + head->packedSize == prefix->length;
}

} // namespace

Reader::Reader(std::filesystem::path path, OpenEnd openEnd)
    : file_(OpenFile::toRead(std::move(path))), openEnd_(openEnd), size_(file_.size()), crc_(crcOf(kMagic)) {
    if (const std::string start = file_.read(0, kMagic.size()); start != kMagic) {
        file_.fail(kMagic.starts_with(start) ? "is cut off before its first record" : "is not an MCAP file");
    }
}

std::optional<Message> Reader::next() {
    while (true) {
        if (chunkPosition_ < chunk_.size()) {
            if (const std::optional<Message> message = takeFromChunk()) {
                return message;
            }
        } else if (!ended_ && readRecord()) {
            const std::string_view record = record_;
            if (const auto message = takeOrCount(static_cast<Opcode>(record[0]), record.substr(kPrefixBytes))) {
                return message;
            }
        } else if (chunkPosition_ == chunk_.size()) {
            return std::nullopt;
        }
    }
}

std::optional<Message> Reader::takeFromChunk() {
    const std::string_view rest = std::string_view(chunk_).substr(chunkPosition_);
    const std::optional<Prefix> prefix = prefixOf(rest);
    if (!prefix || prefix->length > rest.size() - kPrefixBytes) {
        chunkPosition_ = chunk_.size();
        if (!cutOff_) {
            noteDamage();
        }
        return std::nullopt;
    }
    chunkPosition_ += kPrefixBytes + prefix->length;
    const bool belongs = prefix->opcode >= Opcode::Schema && prefix->opcode <= Opcode::Message;
    return belongs ? takeOrCount(prefix->opcode, rest.substr(kPrefixBytes, prefix->length)) : std::nullopt;
}

std::optional<Message> Reader::takeOrCount(Opcode opcode, std::string_view content) {
    try {
        return take(opcode, content);
    } catch (const Error&) {
        noteDamage();
        return std::nullopt;
    }
}

std::optional<Message> Reader::take(Opcode opcode, std::string_view content) {
    FieldReader fields(content);
    if (opcode == Opcode::Message) {
        const auto channel = fields.number<ChannelId>();
        fields.number<std::uint32_t>();
        const auto logTime = fields.number<std::uint64_t>();
        fields.number<std::uint64_t>();
        if (!contents_.channels.contains(channel)) {
            throw Error("a message has no channel");
        }
        return Message{channel, logTime, fields.rest()};
    }
    if (opcode == Opcode::Header) {
        contents_.header = {fields.text(), fields.text()};
    } else if (opcode == Opcode::Schema) {
        const auto id = fields.number<SchemaId>();
        contents_.schemas.emplace(id, Schema{fields.text(), fields.text(), fields.text()});
    } else if (opcode == Opcode::Channel) {
        const auto id = fields.number<ChannelId>();
        contents_.channels.emplace(
            id, Channel{fields.number<SchemaId>(), fields.text(), fields.text(), fields.properties()});
    } else if (opcode == Opcode::Metadata) {
        std::string name = fields.text();
        contents_.metadata[std::move(name)] = fields.properties();
    } else if (opcode == Opcode::Attachment) {
        ++contents_.attachments;
    } else if (opcode == Opcode::Chunk) {
        takeChunk(content);
    } else if (opcode == Opcode::DataEnd) {
        const auto crc = fields.number<std::uint32_t>();
        crcIsWrong_ = crc != 0 && crc != crcBeforeRecord_;
        dataEnded_ = true;
        crc_ = 0;
    } else if (opcode == Opcode::Footer) {
        takeFooter(content);
    }
    return std::nullopt;
}

void Reader::takeChunk(std::string_view content) {
    const std::uint64_t start = position_ - content.size();
    const std::optional<ChunkHead> head = ChunkHead::read(content, content.size());
    soundUntil_ = start;
    if (!head) {
        throw Error("a chunk's lengths disagree");
    }
    std::optional<std::string> records = head->records(content);
    contents_.compressions.insert(head->compression);
    if (!records) {
        throw Error("a chunk is unsound");
    }
    ++contents_.chunks;
    chunk_ = std::move(*records);
    chunkPosition_ = 0;
    // Going by the inner lengths, which the CRC has borne out, a damaged outer one hides nothing.
    soundUntil_ += head->packedStart + head->packedSize;
    if (soundUntil_ != position_) {
        skipToNextChunk();
    }
}

void Reader::takeFooter(std::string_view content) {
    if (file_.read(position_, kMagic.size()) != kMagic) {
        return;
    }
    FieldReader fields(content);
    const std::string_view offsets = fields.bytes(2 * sizeof(std::uint64_t));
    const auto crc = fields.number<std::uint32_t>();
    const std::uint32_t found =
        crcOf(offsets, crcOf(std::string_view(record_).substr(0, kPrefixBytes), crcBeforeRecord_));
    crcIsWrong_ = crcIsWrong_ || (dataEnded_ && crc != 0 && crc != found);
    ended_ = true;
}

bool Reader::readRecord() {
    std::optional<std::uint64_t> length = lengthOfWholeRecord();
    if (!length && openEnd_ == OpenEnd::Follow) {
        // The lock is looked at before the size, so that a writer's last bytes are never missed.
        const bool growing = file_.isBeingWritten();
        size_ = file_.size();
        length = lengthOfWholeRecord();
        if (growing && !length) {
            return false;
        }
    }
    if (!length && skipToNextChunk()) {
        length = lengthOfWholeRecord();
    }
    record_ = file_.read(position_, length.value_or(0));
    if (!length || record_.size() != *length) {
        endAtCut();
        return false;
    }
    position_ += *length;
    crcBeforeRecord_ = std::exchange(crc_, crcOf(record_, crc_));
    return true;
}

std::optional<std::uint64_t> Reader::lengthOfWholeRecord() const {
    const std::optional<Prefix> prefix = prefixOf(file_.read(position_, kPrefixBytes));
    const bool whole = prefix && prefix->opcode != Opcode{} && prefix->length <= kLargestRecord &&
                       position_ + kPrefixBytes + prefix->length <= size_;
    return whole ? std::optional(kPrefixBytes + prefix->length) : std::nullopt;
}

bool Reader::skipToNextChunk() {
    for (std::uint64_t start = soundUntil_; start + kPrefixBytes < size_; start += kSearchWindow) {
        const std::string window =
            file_.read(start, std::min(kSearchWindow + kPrefixBytes + ChunkHead::kMostBytes, size_ - start));
        for (std::size_t offset = 0; offset < std::min(window.size(), kSearchWindow); ++offset) {
            if (beginsWithChunk(std::string_view(window).substr(offset), size_ - start - offset)) {
                noteDamage();
                position_ = start + offset;
                return true;
            }
        }
    }
    return false;
}

void Reader::endAtCut() {
    ended_ = cutOff_ = true;
    const std::string rest = file_.read(position_, std::min(size_ - position_, kLargestRecord));
    if (const auto prefix = prefixOf(rest); prefix && prefix->opcode == Opcode::Chunk) {
        const std::string_view content = std::string_view(rest).substr(kPrefixBytes);
        if (const std::optional<ChunkHead> head = ChunkHead::read(content, prefix->length)) {
            chunk_ = head->salvage(content);
            chunkPosition_ = 0;
        }
    }
}

void Reader::noteDamage() {
    firstDamage_ = firstDamage_.value_or(soundUntil_);
}

double Reader::shareRead() const {
    return static_cast<double>(position_) / static_cast<double>(size_);
}

Warnings Reader::losses() const {
    Warnings all;
    const auto add = [&](std::string_view text) { all.push_back(fmt::format("{}: {}", file_.path().string(), text)); };
    for (const std::string& name : contents_.compressions) {
        if (!compressionNamed(name)) {
            add(fmt::format("chunks compressed with {} cannot be read; only zstd and lz4 can", excerpt(name)));
        }
    }
    if (firstDamage_) {
        add(fmt::format("is damaged, first after byte {}; the messages there are lost, and the rest were read",
                        *firstDamage_));
    } else if (crcIsWrong_) {
        add("a checksum is wrong, so something outside its chunks is damaged");
    }
    if (cutOff_ && dataEnded_) {
        add("is cut off in its index; no message is lost");
    } else if (cutOff_ && file_.isBeingWritten()) {
        add("is still being written; it was read as far as it went");
    } else if (cutOff_) {
        add(fmt::format("is cut off, with {} bytes after its last whole record; whatever came later is lost",
                        size_ - position_));
    }
    return all;
}

bool isMcap(const std::filesystem::path& path) {
    try {
        return OpenFile::toRead(path).read(0, kMagic.size()) == kMagic;
    } catch (const Error&) {
        return false;
    }
}

} // namespace cenote::formats::mcap
