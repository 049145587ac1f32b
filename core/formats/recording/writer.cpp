#include "core/formats/recording/writer.h"

#include <fmt/format.h>

#include "core/formats/atomic_file.h"
#include "core/formats/measurement_tables.h"
#include "core/formats/profile_file.h"
#include "core/formats/recording/codec.h"
#include "core/formats/text_decoder.h"
#include "core/foundation/overloaded.h"

namespace cenote::formats::recording {
namespace {

/// The year 2286, which leaves any dive room below the end of MCAP's clock.
constexpr Time kLatestStart{std::chrono::seconds(10'000'000'000)};

constexpr Duration kLatestLogTime = std::chrono::seconds(18'000'000'000);

std::string topicOf(const MeasurementTable& table) {
    return fmt::format("{}{}", topics::kMeasurements, table.layout.name);
}

std::string trafficTopic(const std::string& device, Traffic::Direction direction) {
    return device + (direction == Traffic::Direction::Sent ? "/sent" : "/received");
}

} // namespace

dive::VehicleProfile asRecorded(const dive::VehicleProfile& vehicle) {
    Warnings none;
    return parseProfile(profileText(vehicle), "the profile", none);
}

Writer::Writer(const dive::Description& dive)
    : file_({.library = "cenote " CENOTE_VERSION}),
      origin_(dive.start < Time() || dive.start > kLatestStart ? dive.start : Time()) {
    file_.addMetadata(kMetadataName, {{"version", std::to_string(kVersion)},
                                      {"name", printable(dive.name)},
                                      {"start", std::to_string(dive.start.time_since_epoch().count())},
                                      {"profile", profileText(dive.vehicle)}});
    declareChannels(dive.vehicle);
}

void Writer::declareChannels(const dive::VehicleProfile& vehicle) {
    std::map<std::string, mcap::SchemaId> schemas;
    const auto declare = [&](const std::string& topic, const std::string& type, const mcap::Properties& more = {}) {
        if (!schemas.contains(type)) {
            schemas[type] = file_.addSchema(schemaOf(type));
        }
        channels_[topic] = file_.addChannel({schemas[type], topic, "protobuf", more});
    };
    for (const MeasurementTable& table : measurementTables()) {
        declare(topicOf(table), "cenote.wire.Measurement");
    }
    for (const dive::VehicleProfile::Device& device : vehicle.devices) {
        deviceTopics_.push_back(fmt::format("/raw/{}_{}", deviceTopics_.size() + 1, device.driver));
        for (const auto direction : {Traffic::Direction::Received, Traffic::Direction::Sent}) {
            declare(trafficTopic(deviceTopics_.back(), direction), "cenote.wire.Traffic", {{"link", device.link}});
        }
    }
    declare(topics::kSetup, "cenote.wire.Setup");
    declare(topics::kRequests, "cenote.wire.Request");
    declare(topics::kCounts, "cenote.wire.ParticleCount");
    declare(topics::kProgress, "cenote.wire.Progress");
    declare(topics::kEstimate, "cenote.wire.Estimate");
    declare(topics::kTruth, "cenote.wire.Truth");
    declare(topics::kOrders, "cenote.wire.Order");
    declare(topics::kCommands, "cenote.wire.Command");
    declare(topics::kEvents, "cenote.wire.Event");
    declare(topics::kGaps, "cenote.wire.Gap");
    declare(topics::kPose, "foxglove.PoseInFrame");
    declare(topics::kTransform, "foxglove.FrameTransform");
}

void Writer::add(const Entry& entry) {
    using Topic = std::string;
    const Topic topic = std::visit(
        Overloaded{[](const dive::Reading& own) { return topicOf(tableFor(own)); },
                   [&](const Traffic& own) { return trafficTopic(deviceTopics_.at(own.device), own.direction); },
                   [](const Setup&) -> Topic { return topics::kSetup; },
                   [](const Request&) -> Topic { return topics::kRequests; },
                   [](const navigation::ParticleCounts::Count&) -> Topic { return topics::kCounts; },
                   [](const Progress&) -> Topic { return topics::kProgress; },
                   [](const navigation::Estimate&) -> Topic { return topics::kEstimate; },
                   [](const Truth&) -> Topic { return topics::kTruth; },
                   [](const control::Order&) -> Topic { return topics::kOrders; },
                   [](const Act&) -> Topic { return topics::kOrders; },
                   [](const dive::Command&) -> Topic { return topics::kCommands; },
                   [](const navigation::Event&) -> Topic { return topics::kEvents; },
                   [](const Gap&) -> Topic { return topics::kGaps; }},
        entry.content);
    put(topic, entry.time, encode(entry));
    if (const auto* estimate = std::get_if<navigation::Estimate>(&entry.content)) {
        put(topics::kPose, entry.time, encodePose(estimate->pose, logTimeOf(entry.time)));
        put(topics::kTransform, entry.time, encodeTransform(estimate->pose, logTimeOf(entry.time)));
    }
}

void Writer::put(const std::string& topic, Time time, const std::string& data) {
    file_.addMessage({channels_.at(topic), logTimeOf(time), data});
}

std::uint64_t Writer::logTimeOf(Time time) const {
    return static_cast<std::uint64_t>(std::clamp(time - origin_, Duration(), kLatestLogTime).count()) * 1000;
}

void writeRecording(const std::filesystem::path& path, dive::Source& source, const formats::Progress& progress) {
    AtomicFile file(path, AtomicFile::Existing::Refuse);
    Writer writer(source.description());
    while (auto measurement = source.next()) {
        writer.add({measurement->time, std::move(measurement->reading)});
        file.write(writer.takeBytes());
        if (progress) {
            progress(source.description().shareAt(measurement->time));
        }
    }
    for (const auto& [time, pose] : source.truth()) {
        writer.add({time, Truth{pose}});
    }
    writer.finish();
    file.write(writer.takeBytes());
    file.commit();
}

} // namespace cenote::formats::recording
