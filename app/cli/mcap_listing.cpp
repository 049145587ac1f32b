#include "app/cli/mcap_listing.h"

#include "app/cli/progress_bar.h"
#include "core/formats/mcap/reader.h"
#include "core/formats/text_decoder.h"

namespace cenote::cli {
namespace {

using formats::printable;
namespace mcap = formats::mcap;

Json listTopics(const mcap::Contents& contents, const std::map<mcap::ChannelId, std::size_t>& counts) {
    Json topics = Json::object();
    for (const auto& [id, channel] : contents.channels) {
        const auto schema = contents.schemas.find(channel.schema);
        const auto count = counts.find(id);
        // Several channels may have one topic.
        Json& topic = topics[printable(channel.topic)];
        const std::size_t before = topic.is_null() ? 0 : topic["messages"].get<std::size_t>();
        topic = {{"schema", schema != contents.schemas.end() ? printable(schema->second.name) : ""},
                 {"encoding", printable(channel.encoding)},
                 {"messages", before + (count != counts.end() ? count->second : 0)}};
    }
    return topics;
}

} // namespace

Json listMcap(const std::filesystem::path& path, Warnings& warnings) {
    ProgressBar bar("Reading");
    mcap::Reader reader(path);
    std::map<mcap::ChannelId, std::size_t> counts;
    std::size_t messages = 0;
    std::uint64_t earliest = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t latest = 0;
    while (const std::optional<mcap::Message> message = reader.next()) {
        ++counts[message->channel];
        ++messages;
        earliest = std::min(earliest, message->nanoseconds);
        latest = std::max(latest, message->nanoseconds);
        bar.show(reader.shareRead());
    }
    std::ranges::copy(reader.losses(), std::back_inserter(warnings));

    const mcap::Contents& contents = reader.contents();
    Json report{{"kind", "mcap"},
                {"profile", printable(contents.header.profile)},
                {"library", printable(contents.header.library)},
                {"messages", messages}};
    if (messages > 0) {
        report["start"] = static_cast<double>(earliest) / 1e9;
        report["end"] = static_cast<double>(latest) / 1e9;
    }
    report["chunks"] = contents.chunks;
    report["compression"] = Json::array();
    for (const std::string& name : contents.compressions) {
        report["compression"].push_back(name.empty() ? "none" : printable(name));
    }
    report["attachments"] = contents.attachments;
    report["topics"] = listTopics(contents, counts);
    return report;
}

} // namespace cenote::cli
