#pragma once

#include <optional>

#include "core/geometry/time.h"

namespace cenote::devices {

/// Since 1970. A year of two digits is from 1980 to 2079. None if there is no such day.
inline std::optional<Time> midnightOf(int year, int month, int day) {
    const int fullYear = year >= 100 ? year : year + (year < 80 ? 2000 : 1900);
    const auto date = std::chrono::year(fullYear) / month / day;
    return date.ok() ? std::optional(Time(std::chrono::sys_days(date).time_since_epoch())) : std::nullopt;
}

/// None if a clock cannot show it.
inline std::optional<Duration> timeOfDay(double hours, double minutes, double seconds) {
    const bool sound = hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 61;
    return sound ? std::optional(fromSeconds(hours * 3600 + minutes * 60 + seconds)) : std::nullopt;
}

/// From a number whose digits are hhmmss.
inline std::optional<Duration> timeOfDay(double digits) {
    return timeOfDay(std::floor(digits / 1e4), std::fmod(std::floor(digits / 100), 100), std::fmod(digits, 100));
}

} // namespace cenote::devices
