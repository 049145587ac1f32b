#pragma once

#include <string>
#include <vector>

#include "core/geometry/time.h"

namespace cenote::formats {

/// Rows this far out of order are simply sorted. One that is further behind means a fault of the clock.
inline constexpr Duration kSortWindow = std::chrono::seconds(1);

/// The time of each row of a table, in the order recorded.
struct TableTimes {
    std::string name;
    std::vector<Time> times;
};

/// Changes the times of tables that share a clock, so that no row is more than kSortWindow behind an earlier one, and
/// returns one notice of what was done.
///
/// After a lasting step backwards, every table's later rows move by the same amount, so that they follow on and stay
/// aligned. A stamp that strays and comes straight back takes the time of the row before it. Throws an Error if the
/// steps are so many that the rows cannot be in the order recorded.
std::string repairClock(std::vector<TableTimes>& tables);

} // namespace cenote::formats
