#pragma once

#include <optional>
#include <set>

#include "core/formats/mcap/records.h"
#include "core/formats/open_file.h"
#include "core/foundation/error.h"

namespace cenote::formats::mcap {

/// What a file has told of itself so far.
struct Contents {
    Header header;
    std::map<SchemaId, Schema> schemas;
    std::map<ChannelId, Channel> channels;
    std::map<std::string, Properties> metadata;
    std::set<std::string> compressions;
    std::size_t chunks = 0;
    std::size_t attachments = 0;
};

/// What to make of the end of a file that has no footer yet.
enum class OpenEnd {
    CutOff, ///< It is the end.
    Follow, ///< There may be more, for as long as a writer holds the file.
};

/// Reads an MCAP file forwards, in the order written, with one chunk in memory. It needs no index, so it gives every
/// whole message of a file that is cut off or damaged, and checks every CRC on the way.
class Reader {
public:
    /// Throws an Error if the file cannot be read or is no MCAP.
    explicit Reader(std::filesystem::path path, OpenEnd openEnd = OpenEnd::CutOff);

    /// Its channel is among the contents, and its data lasts until the next call. None at the end of what is there.
    std::optional<Message> next();

    /// Whether next() has given all that it ever will.
    [[nodiscard]] bool ended() const { return ended_ && chunkPosition_ == chunk_.size(); }
    [[nodiscard]] const Contents& contents() const { return contents_; }
    [[nodiscard]] double shareRead() const;

    /// What was lost or is wrong, in sentences that name the file.
    [[nodiscard]] Warnings losses() const;

private:
    std::optional<Message> takeOrCount(Opcode opcode, std::string_view content);
    std::optional<Message> take(Opcode opcode, std::string_view content);
    std::optional<Message> takeFromChunk();
    void takeChunk(std::string_view content);
    void takeFooter(std::string_view content);

    /// Reads the next record of the file into `record_`. False if there is none, for now or for good.
    bool readRecord();
    [[nodiscard]] std::optional<std::uint64_t> lengthOfWholeRecord() const;
    bool skipToNextChunk();
    void endAtCut();
    void noteDamage();

    OpenFile file_;
    OpenEnd openEnd_;
    Contents contents_;
    std::uint64_t size_ = 0;
    std::uint64_t position_ = kMagic.size();
    std::uint64_t soundUntil_ = kMagic.size(); ///< The end of the last chunk: a search for the next begins here.
    std::string record_;
    std::string chunk_;
    std::size_t chunkPosition_ = 0;
    std::uint32_t crcBeforeRecord_ = 0;
    std::uint32_t crc_; ///< Of the section so far.

    bool ended_ = false;
    bool dataEnded_ = false;
    bool cutOff_ = false;
    bool crcIsWrong_ = false;
    std::optional<std::uint64_t> firstDamage_;
};

/// Whether the file begins as an MCAP does.
bool isMcap(const std::filesystem::path& path);

} // namespace cenote::formats::mcap
