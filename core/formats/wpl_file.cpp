#include <fmt/format.h>

#include "core/formats/line_reader.h"
#include "core/formats/mission_file.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

/// As many as MAVLink can count.
constexpr std::size_t kMostWplRows = 65'535;

constexpr std::array<std::string_view, 12> kWplColumns{"index",    "current",   "frame",    "command",
                                                       "param1",   "param2",    "param3",   "param4",
                                                       "latitude", "longitude", "altitude", "autocontinue"};

using WplRow = std::array<double, kWplColumns.size()>;

WplRow wplRowOf(std::string_view line) {
    std::vector<std::string_view> fields;
    for (; !line.empty(); line = trimmed(line.substr(fields.back().size()))) {
        fields.push_back(line.substr(0, line.find_first_of(" \t")));
    }
    WplRow row{};
    if (fields.size() != row.size()) {
        throw Error(fmt::format("a row must have {} fields between tabs or spaces, not {}", row.size(), fields.size()));
    }
    for (std::size_t column = 0; column < row.size(); ++column) {
        const std::optional<double> number = parseNumber(fields[column]);
        if (!number && folded(fields[column]) != "nan") {
            const bool hasComma = fields[column].find(',') != std::string_view::npos;
            throw Error(fmt::format("{} must be a number, not {}{}", kWplColumns.at(column), excerpt(fields[column]),
                                    hasComma ? " (write decimals with a point)" : ""));
        }
        row.at(column) = number.value_or(std::nan(""));
    }
    return row;
}

void takeWplRow(const WplRow& row, bool first, dive::Mission& mission) {
    dive::MissionItem item = missionItemOf(row[3], row[2], std::span(row).subspan<4, 7>());
    item.continues = row[11] != 0;
    // A table typed by hand may have no home row, and then its first waypoint must not be taken for one.
    if (first && row[0] == 0) {
        mission.home = missionHomeAt(item.latitude, item.longitude);
        mission.homeAltitude = std::isnan(item.altitude) ? 0 : item.altitude;
    } else if (mission.items.size() < kMostWplRows) {
        mission.items.push_back(item);
    } else {
        throw Error(fmt::format("a mission can have no more than {} items", kMostWplRows));
    }
}

std::string wplLine(std::size_t index, const dive::MissionItem& item) {
    return fmt::format("{}\t{:d}\t{}\t{}\t{:.9g}\t{:.9f}\t{:.9f}\t{:.9g}\t{:d}\n", index, index == 0,
                       static_cast<int>(item.frame), static_cast<int>(item.command), fmt::join(item.parameters, "\t"),
                       item.latitude, item.longitude, item.altitude, item.continues);
}

} // namespace

dive::Mission readWpl(const std::filesystem::path& path) {
    LineReader reader(path);
    dive::Mission mission;
    std::size_t linesTaken = 0;
    while (const std::optional<std::string_view> whole = reader.next()) {
        const std::string_view line = trimmed(whole->substr(0, whole->find('#')));
        if (line.empty()) {
            continue;
        }
        try {
            if (linesTaken > 0) {
                takeWplRow(wplRowOf(line), linesTaken == 1, mission);
            } else if (folded(line) != "qgcwpl110") {
                throw Error("the first line must be QGC WPL 110, not " + excerpt(line));
            }
        } catch (const Error& error) {
            throw Error(atLine(path, reader.lineNumber(), error.what()));
        }
        ++linesTaken;
    }
    return mission;
}

std::string wplText(const dive::Mission& mission) {
    const GeoPoint home = mission.home.value_or(GeoPoint());
    std::string text = "QGC WPL 110\n" + wplLine(0, {.frame = dive::MissionItem::Frame::AboveSeaLevel,
                                                     .latitude = home.latitude.degrees(),
                                                     .longitude = home.longitude.degrees(),
                                                     .altitude = mission.homeAltitude});
    for (std::size_t index = 0; index < mission.items.size(); ++index) {
        text += wplLine(index + 1, mission.items[index]);
    }
    return text;
}

} // namespace cenote::formats
