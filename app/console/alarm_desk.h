#pragma once

#include <set>

#include "app/session/frame.h"

namespace cenote::console {

/// Keeps track of which alarms the operator has acknowledged.
class AlarmDesk {
public:
    /// The alarms that must be shown: unacknowledged, and still active. A leak stays after the sensor has dried.
    [[nodiscard]] std::vector<session::Episode> pressing(const session::Logbook& log) const;

    /// Including those that have cleared.
    [[nodiscard]] int unacknowledged(const session::Logbook& log) const;

    void acknowledge(const session::Logbook& log);

private:
    using Key = std::tuple<Time, session::Alarm, std::optional<navigation::Sensor>, std::string>;

    static Key keyOf(const session::Episode& episode) {
        return {episode.raised, episode.alarm, episode.sensor, episode.fault};
    }

    std::set<Key> acknowledged_;
};

} // namespace cenote::console
