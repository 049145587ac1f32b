#pragma once

#include <array>
#include <optional>
#include <span>

#include "app/session/alarms.h"

namespace cenote::session {

/// Something that can be plotted against time.
struct Channel {
    const char* label; ///< To be translated in the context "Channel".
    const char* unit;
    std::optional<double> (*read)(const navigation::Snapshot&, const Condition&);
    bool downward = false;       ///< Larger values are drawn lower.
    std::optional<double> limit; ///< Drawn as a line that the values should stay below.
};

inline constexpr std::size_t kChannelCount = 21;
inline constexpr std::size_t kNearestWallChannel = 1;
inline constexpr std::size_t kConsistencyChannel = kChannelCount - 1;

const std::array<Channel, kChannelCount>& channels();

/// Every channel at one moment.
struct Sample {
    Time time;
    WorldVector position;
    std::array<std::optional<double>, kChannelCount> values;
};

Sample takeSample(Time now, const navigation::Snapshot& snapshot, const Condition& condition);

} // namespace cenote::session
