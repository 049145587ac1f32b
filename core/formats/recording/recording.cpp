#include "core/formats/recording/recording.h"

#include <fmt/format.h>

#include "core/formats/profile_file.h"
#include "core/formats/recording/codec.h"
#include "core/formats/text_decoder.h"
#include "core/foundation/overloaded.h"
#include "core/foundation/text.h"

namespace cenote::formats::recording {
namespace {

/// It stands before the first message. Null if there is none.
const mcap::Properties* headOf(const mcap::Reader& reader) {
    const auto found = reader.contents().metadata.find(std::string(kMetadataName));
    return found != reader.contents().metadata.end() ? &found->second : nullptr;
}

std::string fieldOf(const mcap::Properties& head, const std::string& key) {
    const auto found = head.find(key);
    return found != head.end() ? found->second : std::string();
}

const std::string& topicIn(const mcap::Reader& reader, const mcap::Message& message) {
    return reader.contents().channels.at(message.channel).topic;
}

} // namespace

bool isRecording(const std::filesystem::path& path) {
    try {
        mcap::Reader reader(path);
        reader.next();
        return headOf(reader) != nullptr;
    } catch (const Error&) {
        return false;
    }
}

LogFormat logFormat() {
    const auto recognises = [](std::string_view head) {
        return !head.empty() && mcap::kMagic.starts_with(head.substr(0, mcap::kMagic.size()));
    };
    const auto open = [](const LogRequest& request) {
        auto recording = std::make_unique<Recording>(request.path, mcap::OpenEnd::CutOff, request.progress);
        if (request.vehicle) {
            recording->replaceVehicle(*request.vehicle);
        }
        return Log{std::move(recording)};
    };
    return {"Cenote recording", recognises, open};
}

Recording::Recording(const std::filesystem::path& path, mcap::OpenEnd openEnd, const formats::Progress& progress)
    : path_(path), scout_(path, openEnd), reader_(path, openEnd) {
    mcap::Reader start(path);
    const bool hasMessages = start.next().has_value();
    if (const mcap::Properties* head = headOf(start)) {
        readHead(*head);
    } else if (!hasMessages && !start.losses().empty()) {
        throw Error(fmt::format("{}: is cut off or damaged in its header, so nothing can be played", path.string()));
    } else {
        throw Error(fmt::format("{}: is another program's MCAP file, not a dive; 'cenote info' lists what it holds",
                                path.string()));
    }
    catchUp(progress);
    if (seen_ == 0 && !growing()) {
        const Warnings losses = scout_.losses();
        throw Error(fmt::format("{}: holds no measurements{}", path.string(),
                                losses.empty() ? "" : ", as it is cut off or damaged before the first"));
    }
}

void Recording::readHead(const mcap::Properties& head) {
    const std::optional<double> version = parseNumber(fieldOf(head, "version"));
    if (version > kVersion) {
        throw Error(
            fmt::format("{}: is a recording of version {}, from a newer Cenote; this one reads up to version {}",
                        path_.string(), *version, kVersion));
    }
    const double start = parseNumber(fieldOf(head, "start")).value_or(std::numeric_limits<double>::infinity());
    if (version != kVersion || std::abs(start) > 1e17) {
        throw Error(fmt::format("{}: the recording's header is damaged", path_.string()));
    }
    description_.name = printable(fieldOf(head, "name"));
    description_.vehicle = parseProfile(fieldOf(head, "profile"), path_.string() + ", its profile", warnings_);
    settledUntil_ = description_.start = description_.end = Time(Duration(std::llround(start)));
}

void Recording::replaceVehicle(dive::VehicleProfile vehicle) {
    if (vehicle.beams.empty()) {
        vehicle.beams = description_.vehicle.beams;
    }
    description_.vehicle = std::move(vehicle);
}

void Recording::catchUp(const formats::Progress& progress) {
    while (const std::optional<mcap::Message> message = scout_.next()) {
        std::optional<Entry> entry;
        try {
            entry = decode(topicIn(scout_, *message), message->data);
        } catch (const Error& error) {
            if (unreadable_++ == 0) {
                firstUnreadable_ =
                    fmt::format("the first, on {}: {}", excerpt(topicIn(scout_, *message)), error.what());
            }
        }
        if (entry) {
            note(std::move(*entry));
        }
        if (progress) {
            progress(scout_.shareRead());
        }
    }
}

void Recording::note(Entry entry) {
    const Time time = entry.time;
    std::visit(Overloaded{[&](dive::Reading&) {
                              ++seen_;
                              description_.start = std::min(description_.start, time);
                              description_.end = std::max(description_.end, time);
                          },
                          [&](Setup& setup) {
                              description_.vehicle = setup.vehicle.value_or(description_.vehicle);
                              run_ = {std::move(setup)};
                          },
                          [&](Request& request) { note(time, std::move(request)); },
                          [&](navigation::ParticleCounts::Count& count) { run_.counts.note(count); },
                          [&](Progress&) { settledUntil_ = std::max(settledUntil_, time - Duration(1)); },
                          [&](Truth& truth) {
                              if (truth_.empty() || time >= truth_.back().time) {
                                  truth_.push_back({time, truth.pose});
                              }
                          },
                          [&](navigation::Event& event) { events_.append(std::move(event)); },
                          [&](Gap& gap) {
                              warnings_.push_back(fmt::format(
                                  "{}: {:.0f} s are missing after {:.0f} s, when the disk took nothing; from there on "
                                  "the track differs from the one seen live",
                                  path_.string(), toSeconds(gap.until - time), toSeconds(time - description_.start)));
                          },
                          [](auto&) {}},
               entry.content);
}

void Recording::note(Time time, Request request) {
    while (!run_.requests.empty() && run_.requests.back().time > time) {
        run_.requests.pop_back();
    }
    run_.requests.push_back({time, std::move(request)});
    run_.counts.forgetAfter(time);
}

std::optional<dive::Measurement> Recording::next() {
    while (given_ < seen_) {
        const std::optional<mcap::Message> message = reader_.next();
        if (!message) {
            throw Error(fmt::format("{}: was changed while it was being played", path_.string()));
        }
        const std::string& topic = topicIn(reader_, *message);
        try {
            if (auto entry = topic.starts_with(topics::kMeasurements) ? decode(topic, message->data) : std::nullopt) {
                ++given_;
                latest_ = std::max(latest_, entry->time);
                return dive::Measurement{latest_, std::get<dive::Reading>(std::move(entry->content))};
            }
        } catch (const Error&) {
            // The scout has counted it.
        }
    }
    return std::nullopt;
}

Warnings Recording::warnings() const {
    Warnings all = warnings_;
    std::ranges::copy(scout_.losses(), std::back_inserter(all));
    if (unreadable_ > 0) {
        all.push_back(
            fmt::format("{}: {} of its messages were left out; {}", path_.string(), unreadable_, firstUnreadable_));
    }
    return all;
}

} // namespace cenote::formats::recording
