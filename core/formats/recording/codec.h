#pragma once

#include "core/formats/mcap/records.h"
#include "core/formats/recording/entry.h"

/// Between entries and Protocol Buffers. The generated code is slow to compile, so only these functions' files see it.
namespace cenote::formats::recording {

/// The topics of the entries that are not traffic or measurements.
namespace topics {
inline constexpr const char* kSetup = "/navigation/setup";
inline constexpr const char* kRequests = "/navigation/requests";
inline constexpr const char* kCounts = "/navigation/particles";
inline constexpr const char* kProgress = "/navigation/progress";
inline constexpr const char* kEstimate = "/navigation/estimate";
inline constexpr const char* kPose = "/pose";
inline constexpr const char* kTransform = "/tf";
inline constexpr const char* kTruth = "/truth";
inline constexpr const char* kOrders = "/orders";
inline constexpr const char* kCommands = "/commands";
inline constexpr const char* kEvents = "/events";
inline constexpr const char* kGaps = "/gaps";
inline constexpr std::string_view kMeasurements = "/measurements/"; ///< Followed by a table's name.
} // namespace topics

/// The schema of a message type, such as "cenote.wire.Measurement".
mcap::Schema schemaOf(const std::string& type);

std::string encode(const Entry& entry);

/// As Foxglove draws it: east, north, up for the map, and forward, port, up for the vehicle.
std::string encodePose(const Pose& pose, std::uint64_t nanoseconds);
std::string encodeTransform(const Pose& pose, std::uint64_t nanoseconds);

/// None for a topic or a kind of entry that a replay has no use for. Throws an Error if the message is malformed or
/// holds an impossible value.
std::optional<Entry> decode(std::string_view topic, std::string_view data);

} // namespace cenote::formats::recording
