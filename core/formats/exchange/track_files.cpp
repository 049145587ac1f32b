#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/formats/exchange/writers.h"
#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

const std::vector<TimedPose>& trackOf(const survey::Site& site) {
    if (site.track.empty()) {
        throw Error("a map on its own has no track; use the folder of results");
    }
    return site.track;
}

/// Quoted, and with an apostrophe before anything that a spreadsheet would take for a formula, a number or a date.
std::string spreadsheetText(std::string_view text) {
    const bool misread = text.find_first_of("=+-@0123456789. \t\r\n") == 0;
    std::string cell = misread ? "\"'" : "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

std::string placeCells(const survey::Site& site, const WorldVector& place) {
    std::string cells = fmt::format("{:.4f},{:.4f},{:.4f}", place.x(), place.y(), place.z());
    if (site.origin) {
        const GeoPoint point = toGeographic(*site.origin, place);
        const survey::UtmGrid grid(*site.origin);
        const Eigen::Vector2d utm = grid.of(place);
        cells += fmt::format(",{:.9f},{:.9f},{},{:.4f},{:.4f}", point.latitude.degrees(), point.longitude.degrees(),
                             grid.zone(), utm.x(), utm.y());
    }
    return cells;
}

/// Longitude, latitude and height.
std::array<double, 3> onEarth(const GeoPoint& origin, const WorldVector& place) {
    const GeoPoint point = toGeographic(origin, place);
    const auto rounded = [](double value, double steps) { return std::round(value * steps) / steps + 0.0; };
    return {rounded(point.longitude.degrees(), 1e9), rounded(point.latitude.degrees(), 1e9), rounded(-place.z(), 1e4)};
}

GeoPoint originOfFeatures(const survey::Site& site) {
    if (site.track.size() < 2 && site.places.empty()) {
        throw Error("the map has neither a track nor places");
    }
    return originOf(site);
}

} // namespace

std::string writeCsv(const survey::Site& site, const ExportOptions& options) {
    const std::string columns =
        site.origin ? "north,east,depth,latitude,longitude,zone,easting,northing" : "north,east,depth";
    if (options.places) {
        // Without the byte-order mark, a spreadsheet guesses at the accents.
        std::string text = "\xEF\xBB\xBFname," + columns + ",note\n";
        for (const auto& [name, note, position] : site.places) {
            text += fmt::format("{},{},{}\n", spreadsheetText(name), placeCells(site, position), spreadsheetText(note));
        }
        return text;
    }
    std::string text = "time," + columns + ",roll,pitch,yaw\n";
    for (const auto& [time, pose] : trackOf(site)) {
        text += fmt::format("{:.6f},{},{:.3f},{:.3f},{:.3f}\n", toSeconds(time), placeCells(site, pose.position),
                            pose.attitude.roll.degrees(), pose.attitude.pitch.degrees(),
                            pose.attitude.yaw.compassDegrees());
    }
    return text;
}

/// The quaternion turns forward, port and up into east, north and up, as in ROS.
std::string writeTum(const survey::Site& site, const ExportOptions& options) {
    const ExportFrame frame(site, options.utm);
    const Eigen::Matrix3d toEastNorthUp{{0, 1, 0}, {1, 0, 0}, {0, 0, -1}};
    std::string text;
    for (const auto& [time, pose] : trackOf(site)) {
        const Eigen::Vector3d place = frame(pose.position);
        const Eigen::Matrix3d rotation =
            toEastNorthUp * pose.attitude.matrix() * Eigen::Vector3d(1, -1, -1).asDiagonal();
        const Eigen::Quaterniond turn(rotation);
        text += fmt::format("{:.6f} {:.4f} {:.4f} {:.4f} {:.6f} {:.6f} {:.6f} {:.6f}\n", toSeconds(time), place.x(),
                            place.y(), place.z(), turn.x(), turn.y(), turn.z(), turn.w());
    }
    return text;
}

std::string writeGeoJson(const survey::Site& site, const ExportOptions& /*options*/) {
    using Json = nlohmann::json;
    const GeoPoint origin = originOfFeatures(site);
    Json features = Json::array();
    const auto add = [&](const char* type, const Json& coordinates, const std::string& name, const std::string& note) {
        features.push_back({{"type", "Feature"},
                            {"properties", {{"name", name}, {"note", note}}},
                            {"geometry", {{"type", type}, {"coordinates", coordinates}}}});
    };
    Json line = Json::array();
    for (const TimedPose& at : site.track) {
        line.push_back(onEarth(origin, at.pose.position));
    }
    if (line.size() > 1) {
        add("LineString", line, "Track", "");
    }
    for (const auto& [name, note, position] : site.places) {
        add("Point", onEarth(origin, position), name, note);
    }
    const Json collection{{"type", "FeatureCollection"}, {"features", features}};
    return collection.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Viewers show a description as HTML, so there a note is escaped twice.
std::string writeKml(const survey::Site& site, const ExportOptions& /*options*/) {
    const GeoPoint origin = originOfFeatures(site);
    const auto coordinatesOf = [&](const WorldVector& place) {
        const auto [longitude, latitude, height] = onEarth(origin, place);
        return fmt::format("{:.9f},{:.9f},{:.4f}", longitude, latitude, height);
    };
    std::string text =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>\n";
    if (site.track.size() > 1) {
        text += "<Placemark><name>Track</name><LineString><coordinates>\n";
        for (const TimedPose& at : site.track) {
            text += coordinatesOf(at.pose.position) + '\n';
        }
        text += "</coordinates></LineString></Placemark>\n";
    }
    for (const auto& [name, note, position] : site.places) {
        text += fmt::format(
            "<Placemark><name>{}</name><description>{}</description>"
            "<ExtendedData><Data name=\"note\"><value>{}</value></Data></ExtendedData>"
            "<Point><coordinates>{}</coordinates></Point></Placemark>\n",
            xmlText(name), xmlText(xmlText(note)), xmlText(note), coordinatesOf(position));
    }
    return text + "</Document></kml>\n";
}

} // namespace cenote::formats
