#include "core/formats/clock_repair.h"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/quantile.h"

namespace cenote::formats {
namespace {

constexpr int kMostStrayStamps = 5;
constexpr int kMostSteps = 20;

struct Stamps {
    const std::string* name;
    std::vector<Time>* times;
    Duration interval; ///< The median, between different stamps.
};

/// The clock read `before`, was set, and then read `after` in a table's `row`.
struct ClockStep {
    std::size_t row = 0;
    Time before;
    Time after;
};

Duration usualInterval(const std::vector<Time>& times) {
    std::vector<Duration> intervals;
    for (std::size_t row = 1; row < times.size(); ++row) {
        if (times[row] > times[row - 1]) {
            intervals.push_back(times[row] - times[row - 1]);
        }
    }
    if (intervals.empty()) {
        return kSortWindow;
    }
    return quantileOf(std::move(intervals), 0.5);
}

/// If the times jump away from `latest` at `row` and soon jump back, the row at which they do.
std::optional<std::size_t> endOfStrays(const Stamps& table, std::size_t row, Time latest) {
    const std::vector<Time>& times = *table.times;
    const Duration jump = times[row] - latest;
    if (jump >= -kSortWindow && jump <= kSortWindow + 3 * table.interval) {
        return std::nullopt;
    }
    int stamps = 0;
    for (std::size_t next = row + 1; next < times.size() && stamps < kMostStrayStamps; ++next) {
        const Duration gap = times[next] - times[next - 1];
        const bool jumpsBack = jump < Duration::zero() ? gap > table.interval - jump / 2 : gap < -jump / 2;
        if (jumpsBack && times[next] >= latest - kSortWindow) {
            return next;
        }
        stamps += gap != Duration::zero() ? 1 : 0;
    }
    return std::nullopt;
}

/// Returns the number of rows changed.
std::size_t settleStrays(const Stamps& table) {
    std::vector<Time>& times = *table.times;
    std::size_t changed = 0;
    for (std::size_t row = 1; row < times.size(); ++row) {
        if (const auto end = endOfStrays(table, row, times[row - 1])) {
            changed += *end - row;
            std::fill_n(&times[row], *end - row, times[row - 1]);
        }
    }
    return changed;
}

std::optional<ClockStep> firstStep(const std::vector<Time>& times) {
    Time latest = Time::min() + kSortWindow;
    for (std::size_t row = 0; row < times.size(); ++row) {
        if (times[row] < latest - kSortWindow) {
            return ClockStep{row, latest, times[row]};
        }
        latest = std::max(latest, times[row]);
    }
    return std::nullopt;
}

/// Where a step that another table showed falls in this one. A slow or interrupted table may show it only as an odd
/// interval. None if the table had ended, or kept a steady time throughout.
std::optional<ClockStep> sameStepIn(const Stamps& table, const ClockStep& seen, Duration shift) {
    const std::vector<Time>& times = *table.times;
    std::optional<ClockStep> best;
    Duration oddest = std::min(shift / 2, kSortWindow);
    for (std::size_t row = 1; row < times.size() && times[row - 1] <= seen.before + kSortWindow; ++row) {
        const Duration gap = times[row] - times[row - 1];
        if (gap == Duration::zero() || times[row] < seen.after - kSortWindow) {
            continue;
        }
        if (const Duration oddness = abs(gap - table.interval); oddness > oddest || gap < -kSortWindow) {
            best = {row, times[row - 1], times[row]};
            oddest = oddness;
        }
        if (gap < -kSortWindow) {
            break;
        }
    }
    const bool beginsAfter = !times.empty() && times.front() > seen.before;
    return beginsAfter ? ClockStep{0, times.front(), times.front()} : best;
}

/// Returns how far the later rows were moved.
Duration closeStep(const std::vector<Stamps>& tables, const Stamps& leader, const ClockStep& step) {
    const Duration estimate = step.before - step.after + leader.interval;
    // A last stamp on its own says nothing of the other tables.
    const bool lasts = leader.times->back() != step.after;
    Duration shift = estimate;
    std::vector<std::pair<std::vector<Time>*, std::size_t>> cuts;
    for (const Stamps& table : tables) {
        const auto found = &table == &leader ? step : sameStepIn(table, step, estimate);
        if (found && (lasts || found->after < found->before - kSortWindow)) {
            cuts.emplace_back(table.times, found->row);
            shift = std::max(shift, found->before - found->after);
        }
    }
    for (const auto& [times, row] : cuts) {
        std::for_each(times->begin() + static_cast<std::ptrdiff_t>(row), times->end(),
                      [&](Time& time) { time += shift; });
    }
    return shift;
}

} // namespace

std::string repairClock(std::vector<TableTimes>& tables) {
    std::vector<Stamps> fastestFirst;
    std::vector<std::string> repairs;
    for (TableTimes& table : tables) {
        fastestFirst.push_back({&table.name, &table.times, usualInterval(table.times)});
        if (const std::size_t strays = settleStrays(fastestFirst.back())) {
            repairs.push_back(fmt::format("in {}, {} with a stray time took that of the row before", table.name,
                                          strays == 1 ? "a row" : fmt::format("{} rows", strays)));
        }
    }
    // The fastest table measures a step most finely.
    std::ranges::stable_sort(fastestFirst, {}, &Stamps::interval);
    int steps = 0;
    for (const Stamps& leader : fastestFirst) {
        while (const auto step = firstStep(*leader.times)) {
            if (++steps > kMostSteps) {
                throw Error(fmt::format("{}: the time goes back more than {} times; rows must be in the order recorded",
                                        *leader.name, kMostSteps));
            }
            const Duration shift = closeStep(fastestFirst, leader, *step);
            repairs.push_back(
                fmt::format("it was set back by {} s after {} s, and later times were shifted to follow on",
                            toSeconds(shift), toSeconds(step->before)));
        }
    }
    return fmt::format("the clock is not steady: {}", fmt::join(repairs, "; "));
}

} // namespace cenote::formats
