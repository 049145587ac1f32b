#pragma once

#include <map>

#include "core/dive/measurement.h"

namespace cenote::session {

/// Puts several devices' measurements into one stream in time order, with navigation before sonar at equal times.
class TimeOrder {
public:
    explicit TimeOrder(Time start) : horizon_(start) {}

    /// One that comes too late for its place is moved to just after the horizon.
    void add(dive::Measurement measurement) {
        measurement.time = std::max(measurement.time, horizon_ + Duration(1));
        const bool isSonar = std::holds_alternative<dive::ScanReading>(measurement.reading) ||
                             std::holds_alternative<dive::RangeReading>(measurement.reading);
        waiting_.emplace(std::pair(measurement.time, isSonar), std::move(measurement));
    }

    /// Moves the horizon on, and gives up all that is not after it.
    std::vector<dive::Measurement> releaseUntil(Time horizon) {
        horizon_ = std::max(horizon_, horizon);
        std::vector<dive::Measurement> released;
        while (!waiting_.empty() && waiting_.begin()->first.first <= horizon_) {
            released.push_back(std::move(waiting_.extract(waiting_.begin()).mapped()));
        }
        return released;
    }

    /// Whatever is released from now on is later than this.
    [[nodiscard]] Time horizon() const { return horizon_; }

private:
    Time horizon_;
    std::multimap<std::pair<Time, bool>, dive::Measurement> waiting_;
};

} // namespace cenote::session
