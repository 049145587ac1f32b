#include "core/formats/track_table.h"

#include "core/formats/quantities.h"
#include "core/formats/table_reader.h"
#include "core/formats/table_writer.h"

namespace cenote::formats {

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

} // namespace cenote::formats
