#pragma once

#include <algorithm>

#include "core/devices/wire/calendar.h"
#include "core/foundation/text.h"

namespace cenote::formats {

/// From "hh:mm:ss", with any decimals.
inline std::optional<Duration> parseTimeOfDay(std::string_view text) {
    const std::size_t first = text.find(':');
    const std::size_t last = text.rfind(':');
    if (first == last) {
        return std::nullopt;
    }
    std::string seconds(text.substr(last + 1));
    std::ranges::replace(seconds, ',', '.');
    return devices::timeOfDay(parseNumber(text.substr(0, first)).value_or(-1),
                              parseNumber(text.substr(first + 1, last - first - 1)).value_or(-1),
                              parseNumber(seconds).value_or(-1));
}

/// Follows a clock that wraps at midnight. Times count from the midnight before the first.
class DayClock {
public:
    std::optional<Time> follow(std::optional<Duration> timeOfDay) {
        if (!timeOfDay) {
            return std::nullopt;
        }
        const Time today(*timeOfDay);
        latest_ = today + round<std::chrono::days>(latest_.value_or(today) - today);
        return latest_;
    }

private:
    std::optional<Time> latest_;
};

} // namespace cenote::formats
