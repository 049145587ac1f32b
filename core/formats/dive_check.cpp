#include "core/formats/dive_check.h"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "core/formats/clock_repair.h"
#include "core/formats/mistake_watch.h"
#include "core/formats/track_table.h"

namespace cenote::formats {
namespace {

constexpr std::size_t kRowsPerReport = 2048;

/// Counts the rows that follow one another within one second of the clock.
class RateLimit {
public:
    void count(Time time, const TableReader& row) {
        const auto second = std::chrono::floor<std::chrono::seconds>(time.time_since_epoch());
        rows_ = std::exchange(second_, second) == second ? rows_ + 1 : 1;
        if (rows_ > kMostRows) {
            row.fail(fmt::format("there are more than {} rows in one second; are the times in seconds?", kMostRows));
        }
    }

private:
    static constexpr int kMostRows = 200'000;

    std::chrono::seconds second_{};
    int rows_ = 0;
};

/// Returns how far the latest row is behind an earlier one. `report` is told the number of bytes read.
Duration checkRows(CheckedTable& checked, const std::set<dive::BeamId>& beams, Warnings& warnings,
                   const std::function<void(std::size_t)>& report) {
    Duration disorder{};
    MistakeWatch mistakes;
    RateLimit rate;
    for (TableReader row(checked.table.path, checked.table.kind->layout); row.nextRow();) {
        const Time time = timeAt(row.number(0));
        const dive::Reading reading = checked.table.kind->read(row);
        if (const auto* range = std::get_if<dive::RangeReading>(&reading); range && !beams.contains(range->beam)) {
            row.fail(fmt::format("beam {} is not described in beams.csv{}", static_cast<int>(range->beam),
                                 beams.empty() ? ", which is missing or empty" : ""));
        }
        rate.count(time, row);
        checked.kinds.add(reading);
        mistakes.take(time, reading);
        checked.start = std::min(checked.start, time);
        checked.end = std::max(checked.end, time);
        disorder = std::max(disorder, checked.end - time);
        if (checked.rows++ % kRowsPerReport == 0) {
            report(row.bytesRead());
        }
    }
    for (const std::string& suspicion : mistakes.suspicions()) {
        warnings.push_back(fmt::format("{}: {}", checked.table.path.string(), suspicion));
    }
    return disorder;
}

std::vector<Time> timesOf(const DiveFolder::Table& table) {
    std::vector<Time> times;
    for (TableReader row(table.path, table.kind->layout); row.nextRow();) {
        times.push_back(timeAt(row.number(0)));
    }
    return times;
}

void adoptTimes(CheckedTable& checked, const std::vector<Time>& recorded, const std::vector<Time>& repaired) {
    Duration shift{};
    checked.start = Time::max();
    checked.end = Time::min();
    for (std::size_t row = 0; row < recorded.size(); ++row) {
        if (repaired[row] - recorded[row] != shift) {
            checked.shifts[row] = shift = repaired[row] - recorded[row];
        }
        checked.start = std::min(checked.start, repaired[row]);
        checked.end = std::max(checked.end, repaired[row]);
    }
}

/// Only a dive whose clock is at fault has all its times in memory, and only here.
void mendClock(CheckedDive& dive) {
    std::vector<TableTimes> recorded;
    recorded.reserve(dive.tables.size() + 1);
    for (const CheckedTable& checked : dive.tables) {
        recorded.push_back({checked.table.path.string(), timesOf(checked.table)});
    }
    recorded.push_back({"truth.csv", std::vector<Time>(dive.truth.size())});
    std::ranges::transform(dive.truth, recorded.back().times.begin(), &TimedPose::time);

    std::vector<TableTimes> repaired = recorded;
    dive.warnings.push_back(repairClock(repaired));
    for (std::size_t index = 0; index < dive.tables.size(); ++index) {
        adoptTimes(dive.tables[index], recorded[index].times, repaired[index].times);
    }
    for (std::size_t row = 0; row < dive.truth.size(); ++row) {
        dive.truth[row].time = repaired.back().times[row];
    }
}

double bytesIn(const DiveFolder::Table& table) {
    std::error_code toldWhenOpened;
    const std::uintmax_t bytes = std::filesystem::file_size(table.path, toldWhenOpened);
    return toldWhenOpened ? 0 : static_cast<double>(bytes);
}

} // namespace

CheckedDive checkDive(const DiveFolder& folder, const std::vector<dive::PencilBeam>& beams, const Progress& progress) {
    std::set<dive::BeamId> beamIds;
    for (const dive::PencilBeam& beam : beams) {
        beamIds.insert(beam.id);
    }
    double bytesInAll = 1;
    for (const DiveFolder::Table& table : folder.tables) {
        bytesInAll += bytesIn(table);
    }

    CheckedDive dive{.warnings = folder.warnings};
    double bytesDone = 0;
    Duration disorder{};
    for (const DiveFolder::Table& table : folder.tables) {
        CheckedTable checked{table};
        const auto report = [&](std::size_t bytes) { progress((bytesDone + static_cast<double>(bytes)) / bytesInAll); };
        disorder = std::max(disorder, checkRows(checked, beamIds, dive.warnings, report));
        bytesDone += bytesIn(table);
        if (checked.rows == 0) {
            dive.warnings.push_back(fmt::format("{}: has no rows", table.path.string()));
        } else {
            dive.tables.push_back(std::move(checked));
        }
    }
    if (folder.truth) {
        dive.truth = readTrack(*folder.truth);
    }
    if (disorder > kSortWindow) {
        mendClock(dive);
    } else if (disorder > Duration::zero()) {
        dive.warnings.push_back(fmt::format("rows up to {} s out of order were sorted by time", toSeconds(disorder)));
    }
    return dive;
}

} // namespace cenote::formats
