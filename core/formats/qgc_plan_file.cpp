#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/formats/line_reader.h"
#include "core/formats/mission_file.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

using Json = nlohmann::json;

constexpr std::size_t kLargestQgcPlan = 16 << 20;

Json parsedJson(const std::filesystem::path& path) {
    LineReader reader(path);
    std::string text;
    while (const auto line = reader.next()) {
        text.append(*line).append("\n");
        if (text.size() > kLargestQgcPlan) {
            reader.file().fail(fmt::format("is larger than the limit of {} bytes", kLargestQgcPlan));
        }
    }
    if (!isUtf8(text)) {
        reader.file().fail("is not text in a known encoding; save it as UTF-8");
    }
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& fault) {
        const auto line = std::ranges::count(std::string_view(text).substr(0, fault.byte - 1), '\n') + 1;
        throw Error(atLine(path, std::min<std::size_t>(line, reader.lineNumber()), "this is not JSON, or is cut off"));
    } catch (const Json::out_of_range&) {
        reader.file().fail("holds a number that is too large");
    }
}

/// Null if there is no such member.
const Json& memberOf(const Json& object, const char* key) {
    static const Json none;
    return object.contains(key) ? object[key] : none;
}

const Json& listIn(const Json& object, const char* key) {
    const Json& list = memberOf(object, key);
    if (!list.is_array()) {
        throw Error(fmt::format("{} must be a list", key));
    }
    return list;
}

double numberOrNan(const Json& value, const char* name) {
    if (!value.is_number() && !value.is_null()) {
        throw Error(fmt::format("{} must hold only numbers", name));
    }
    return value.is_null() ? std::nan("") : value.get<double>();
}

void appendNumbers(const Json& object, const char* key, std::vector<double>& numbers) {
    for (const Json& value : listIn(object, key)) {
        numbers.push_back(numberOrNan(value, key));
    }
}

dive::MissionItem simpleItemOf(const Json& entry) {
    std::vector<double> values;
    appendNumbers(entry, "params", values);
    // Old files keep the position apart.
    if (values.size() == 4 && entry.contains("coordinate")) {
        appendNumbers(entry, "coordinate", values);
    }
    if (values.size() != 7) {
        throw Error(fmt::format("params must have 7 values, not {}", values.size()));
    }
    dive::MissionItem item =
        missionItemOf(numberOrNan(memberOf(entry, "command"), "command"),
                      numberOrNan(memberOf(entry, "frame"), "frame"), std::span(values).first<7>());
    item.continues = memberOf(entry, "autoContinue") != false;
    return item;
}

void takeEntry(const Json& entry, dive::Mission& mission, Warnings& lost) {
    if (memberOf(entry, "type") != "ComplexItem") {
        mission.items.push_back(simpleItemOf(entry));
    } else if (const Json& pattern = memberOf(entry, "TransectStyleComplexItem"); pattern.contains("Items")) {
        for (const Json& generated : listIn(pattern, "Items")) {
            mission.items.push_back(simpleItemOf(generated));
        }
    } else {
        const Json& type = memberOf(entry, "complexItemType");
        lost.push_back(fmt::format("the pattern {} after item {} holds no waypoints, so it is left out",
                                   excerpt(type.is_string() ? type.get<std::string>() : ""), mission.items.size()));
    }
}

dive::Mission missionIn(const Json& document, Warnings& lost) {
    if (memberOf(document, "fileType") != "Plan") {
        throw Error("is JSON, but not a QGroundControl plan: its fileType must be \"Plan\"");
    }
    const Json& own = memberOf(document, "mission");
    dive::Mission mission;
    if (!memberOf(own, "plannedHomePosition").is_null()) {
        std::vector<double> home;
        appendNumbers(own, "plannedHomePosition", home);
        home.resize(3, std::nan(""));
        mission.home = missionHomeAt(home[0], home[1]);
        mission.homeAltitude = std::isnan(home[2]) ? 0 : home[2];
    }
    for (const Json& entry : listIn(own, "items")) {
        try {
            takeEntry(entry, mission, lost);
        } catch (const Error& error) {
            throw Error(fmt::format("item {}: {}", mission.items.size() + 1, error.what()));
        }
    }
    const Json& fence = memberOf(document, "geoFence");
    if (std::ranges::any_of(std::array{"circles", "polygons", "polygon"},
                            [&](const char* key) { return !memberOf(fence, key).empty(); })) {
        lost.emplace_back("a plan has no geofence, so it is left out");
    }
    if (!memberOf(memberOf(document, "rallyPoints"), "points").empty()) {
        lost.emplace_back("a plan has no rally points, so they are left out");
    }
    return mission;
}

Json entryOf(const dive::MissionItem& item, std::size_t number) {
    const auto& [first, second, third, fourth] = item.parameters;
    Json entry{{"type", "SimpleItem"},
               {"command", static_cast<int>(item.command)},
               {"frame", static_cast<int>(item.frame)},
               {"autoContinue", item.continues},
               {"doJumpId", number},
               {"params", {first, second, third, fourth, item.latitude, item.longitude, item.altitude}}};
    if (item.frame == dive::MissionItem::Frame::AboveHome) {
        entry.update({{"Altitude", item.altitude}, {"AltitudeMode", 1}, {"AMSLAltAboveTerrain", nullptr}});
    }
    return entry;
}

} // namespace

dive::Mission readQgcPlan(const std::filesystem::path& path, Warnings& lost) {
    const Json document = parsedJson(path);
    try {
        return missionIn(document, lost);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

std::string qgcPlanText(const dive::Mission& mission, double speed) {
    constexpr int kArduPilot = 3;
    constexpr int kSubmarine = 12;
    Json items = Json::array();
    for (const dive::MissionItem& item : mission.items) {
        items.push_back(entryOf(item, items.size() + 1));
    }
    const GeoPoint home = mission.home.value_or(GeoPoint());
    const Json document{
        {"fileType", "Plan"},
        {"version", 1},
        {"groundStation", "Cenote"},
        {"geoFence", {{"version", 2}, {"circles", Json::array()}, {"polygons", Json::array()}}},
        {"rallyPoints", {{"version", 2}, {"points", Json::array()}}},
        {"mission",
         {{"version", 2},
          {"firmwareType", kArduPilot},
          {"vehicleType", kSubmarine},
          {"cruiseSpeed", speed},
          {"hoverSpeed", speed},
          {"plannedHomePosition", {home.latitude.degrees(), home.longitude.degrees(), mission.homeAltitude}},
          {"items", items}}}};
    return document.dump(4) + '\n';
}

} // namespace cenote::formats
