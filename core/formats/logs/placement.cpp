#include "core/formats/logs/placement.h"

#include <algorithm>
#include <ctime>

#include <fmt/format.h>

namespace cenote::formats {
namespace {

using namespace std::chrono_literals;
using Clock = Log::Clock;

struct Period {
    Time start = Time::max();
    Time end = Time::min();

    /// Negative if there is a gap between the two.
    [[nodiscard]] Duration overlap(const Period& other, Duration otherShift) const {
        return std::min(end, other.end + otherShift) - std::max(start, other.start + otherShift);
    }
};

Period periodOf(const Log& log) {
    return {log.source->description().start, log.source->description().end};
}

Period periodOf(const std::vector<Log>& logs, Clock clock) {
    Period whole;
    for (const Log& log : logs) {
        if (log.clock == clock) {
            whole = {std::min(whole.start, periodOf(log).start), std::max(whole.end, periodOf(log).end)};
        }
    }
    return whole;
}

/// How far this computer's time zone is ahead of UTC at `time`.
Duration zoneAt(Time time) {
    const std::time_t seconds = std::llround(toSeconds(time));
    std::tm local{};
    tzset();
    return localtime_r(&seconds, &local) != nullptr ? std::chrono::seconds(local.tm_gmtoff) : 0s;
}

/// None if no zone makes the two meet. Of zones that are about as good, whole hours win.
std::optional<Duration> zoneShift(const Period& reference, const Period& local, Duration days, Duration likeliest) {
    if (reference.overlap(local, days + likeliest) >= 0s) {
        return days + likeliest;
    }
    for (const Duration step : {60min, 30min, 15min}) {
        Duration best = days;
        for (Duration shift = days - 14h; shift <= days + 14h; shift += step) {
            best = reference.overlap(local, shift) > reference.overlap(local, best) ? shift : best;
        }
        if (reference.overlap(local, best) >= 0s) {
            return best;
        }
    }
    return std::nullopt;
}

void placeLog(Log& log, const std::vector<Log>& all, const Log& reference, Warnings& warnings) {
    const std::string& name = log.source->description().name;
    const std::string& other = reference.source->description().name;
    const Period fixed = reference.clock == Clock::Elapsed ? periodOf(reference) : periodOf(all, reference.clock);
    if (log.clock == reference.clock && log.clock != Clock::Elapsed) {
        if (fixed.end - fixed.start > 24h && periodOf(reference).overlap(periodOf(log), 0s) < -24h) {
            warnings.push_back(
                fmt::format("{}: is more than a day apart from {}; they must use one clock", name, other));
        }
        return;
    }
    if (log.clock != Clock::Elapsed) {
        const Period own = periodOf(all, log.clock);
        const Duration zone = reference.clock == Clock::Shared ? -zoneAt(fixed.start) : 0s;
        const Duration days = log.clock == Clock::TimeOfDay ? round<std::chrono::days>(fixed.start - own.start - zone)
                                                            : std::chrono::days(0);
        if (const auto shift = zoneShift(fixed, own, days, zone)) {
            log.shift = *shift;
            warnings.push_back(fmt::format("{}: names no time zone; its clock is taken as {:+g} h from that of {}",
                                           name, toSeconds(days - *shift) / 3600, other));
            return;
        }
    }
    log.shift = periodOf(reference).start - periodOf(log).start;
    warnings.push_back(
        fmt::format("{}: its clock cannot be related to that of {}, so the two are taken to start together{}", name,
                    other, log.sonarOnly ? "; give a sonar offset if they did not" : ""));
}

} // namespace

void placeLogs(std::vector<Log>& logs, Duration sonarOffset, Warnings& warnings) {
    const Log& reference =
        *std::ranges::min_element(logs, {}, [](const Log& log) { return std::pair(log.clock, log.sonarOnly); });
    for (Log& log : logs) {
        if (&log != &reference) {
            placeLog(log, logs, reference, warnings);
        }
        log.shift += log.sonarOnly ? sonarOffset : 0s;
    }
    if (sonarOffset != 0s && std::ranges::none_of(logs, &Log::sonarOnly)) {
        warnings.emplace_back("the sonar offset is not used: it applies to a Ping Viewer or Tritech log");
    }
}

} // namespace cenote::formats
