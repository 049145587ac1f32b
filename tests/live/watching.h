#pragma once

#include "app/session/live/connection.h"
#include "core/formats/mcap/reader.h"
#include "tests/harness/suite.h"
#include "tests/live/far_end.h"
#include "tests/session/scripted_dive.h"

namespace cenote::tests {

inline bool isAlive(const session::Connection& connection, std::size_t device = 0) {
    return connection.health().devices.at(device).standing == session::DeviceHealth::Standing::Alive;
}

/// A line for each.
inline QString textOf(const History<navigation::Event>& events) {
    QString text;
    for (const navigation::Event& event : events.all()) {
        text += QString::fromStdString(event.text) + '\n';
    }
    return text;
}

/// The messages of one topic of an MCAP file, end to end.
inline QByteArray bytesOn(const std::filesystem::path& path, std::string_view topic) {
    QByteArray bytes;
    formats::mcap::Reader reader(path);
    while (const auto message = reader.next()) {
        if (reader.contents().channels.at(message->channel).topic == topic) {
            bytes.append(message->data.data(), std::ssize(message->data));
        }
    }
    return bytes;
}

/// Whether `replayed` begins with all of `live`, to the bit.
inline bool repeats(const History<navigation::Estimate>& replayed, const History<navigation::Estimate>& live) {
    const auto same = [](const navigation::Estimate& one, const navigation::Estimate& other) {
        return one.time == other.time && one.pose.position == other.pose.position &&
               one.covariance == other.covariance && one.particles == other.particles;
    };
    const std::vector<navigation::Estimate> seen = live.all();
    return !seen.empty() && std::ranges::mismatch(seen, replayed.all(), same).in1 == seen.end();
}

} // namespace cenote::tests
