#include "core/formats/site_file.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/formats/atomic_file.h"
#include "core/formats/map_file.h"
#include "core/foundation/error.h"

namespace cenote::formats {

survey::Site readSite(const std::filesystem::path& path) try {
    std::string text;
    survey::Site site{readMap(path, text)};
    const auto notes = nlohmann::json::parse(text.empty() ? "{}" : text);
    if (notes.contains("origin")) {
        const nlohmann::json& origin = notes["origin"];
        site.origin = {degrees(origin.at("latitude")), degrees(origin.at("longitude"))};
    }
    for (const nlohmann::json& place : notes.value("places", nlohmann::json::array())) {
        site.places.push_back(
            {place.at("name"), place.at("note"), {place.at("north"), place.at("east"), place.at("depth")}});
    }
    return site;
} catch (const nlohmann::json::exception&) {
    throw Error(fmt::format("{}: the map is damaged: its origin and places cannot be read", path.string()));
}

std::string siteBytes(const survey::Site& site) {
    nlohmann::json notes;
    if (site.origin) {
        notes["origin"] = {{"latitude", site.origin->latitude.degrees()},
                           {"longitude", site.origin->longitude.degrees()}};
    }
    for (const auto& [name, note, at] : site.places) {
        notes["places"].push_back(
            {{"name", name}, {"note", note}, {"north", at.x()}, {"east", at.y()}, {"depth", at.z()}});
    }
    return mapBytes(site.grid,
                    notes.is_null() ? "" : notes.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

void writeSite(const std::filesystem::path& path, const survey::Site& site) {
    writeFile(path, siteBytes(site));
}

} // namespace cenote::formats
