#pragma once

#include <utility>
#include <vector>

#include "core/dive/source.h"

namespace cenote::tests {

inline std::vector<dive::Measurement> playAll(dive::Source& source) {
    std::vector<dive::Measurement> measurements;
    while (auto measurement = source.next()) {
        measurements.push_back(std::move(*measurement));
    }
    return measurements;
}

/// The readings of one kind, each with its time in seconds.
template <class Kind>
std::vector<std::pair<double, Kind>> readingsOf(const std::vector<dive::Measurement>& measurements) {
    std::vector<std::pair<double, Kind>> readings;
    for (const auto& [time, reading] : measurements) {
        if (const auto* wanted = std::get_if<Kind>(&reading)) {
            readings.emplace_back(toSeconds(time), *wanted);
        }
    }
    return readings;
}

} // namespace cenote::tests
