#include "core/formats/track_table.h"

#include "core/formats/quantities.h"
#include "core/formats/table_reader.h"
#include "core/formats/table_writer.h"

namespace cenote::formats {
namespace {

TableLayout targetLayout() {
    return {"targets",
            {{"north", quantities::length()}, {"east", quantities::length()}, {"depth", quantities::depth(), false}}};
}

} // namespace

TableLayout trackLayout(std::string_view name) {
    TableLayout layout{name,
                       {{"time", quantities::time()}, {"north", quantities::length()}, {"east", quantities::length()}}};
    layout.columns.push_back({"depth", quantities::depth(), false});
    for (const char* axis : {"roll", "pitch", "yaw"}) {
        layout.columns.push_back({axis, quantities::angle(), false});
    }
    return layout;
}

std::vector<TimedPose> readTrack(const std::filesystem::path& path) {
    const TableLayout layout = trackLayout("");
    std::vector<TimedPose> track;
    for (TableReader row(path, layout); row.nextRow();) {
        const auto orZero = [&](std::size_t column) { return row.optionalNumber(column).value_or(0); };
        track.push_back({timeAt(row.number(0)),
                         {{row.number(1), row.number(2), orZero(3)},
                          {degrees(orZero(4)), degrees(orZero(5)), degrees(orZero(6))}}});
    }
    return track;
}

void writeTrack(const std::filesystem::path& folder, std::string_view name, std::span<const TimedPose> track) {
    const TableLayout layout = trackLayout(name);
    TableWriter table(folder, layout);
    for (const auto& [time, pose] : track) {
        table.writeRow({toSeconds(time), pose.position.x(), pose.position.y(), pose.position.z(),
                        pose.attitude.roll.degrees(), pose.attitude.pitch.degrees(),
                        pose.attitude.yaw.compassDegrees()});
    }
    table.commit();
}

std::vector<WorldVector> readTargets(const std::filesystem::path& path) {
    const TableLayout layout = targetLayout();
    std::vector<WorldVector> targets;
    for (TableReader row(path, layout); row.nextRow();) {
        targets.emplace_back(row.number(0), row.number(1), row.optionalNumber(2).value_or(0));
    }
    return targets;
}

void writeTargets(const std::filesystem::path& folder, std::span<const WorldVector> targets) {
    const TableLayout layout = targetLayout();
    TableWriter table(folder, layout);
    for (const WorldVector& target : targets) {
        table.writeRow({target.x(), target.y(), target.z()});
    }
    table.commit();
}

} // namespace cenote::formats
