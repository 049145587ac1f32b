#include <fmt/format.h>

#include "core/formats/atomic_file.h"
#include "core/formats/exchange/writers.h"
#include "core/formats/site_file.h"
#include "core/foundation/error.h"
#include "core/foundation/text.h"
#include "core/survey/bathymetry.h"
#include "core/survey/sections.h"

namespace cenote::formats {

std::span<const ExportFormat> exportFormats() {
    static constexpr auto kFormats = std::to_array<ExportFormat>({
        {".ply", "Wall mesh", writePly},
        {".obj", "Wall mesh", writeObj},
        {".stl", "Wall mesh", writeStl},
        {".gltf", "Wall mesh", writeGltf},
        {".glb", "Wall mesh", writeGlb},
        {".xyz", "Wall points", writeXyz},
        {".las", "Wall points", writeLas},
        {".tif", "Bathymetry", writeGeoTiff},
        {".tiff", "Bathymetry", writeGeoTiff},
        {".svg", "Drawing", writeSvg},
        {".dxf", "Drawing", writeDxf},
        {".csv", "Track", writeCsv},
        {".tum", "Track", writeTum},
        {".geojson", "Track and places", writeGeoJson},
        {".kml", "Track and places", writeKml},
        {".bt", "OctoMap", writeBinaryOctomap},
        {".ot", "OctoMap", writeFullOctomap},
        {".cmap", "Cenote map", [](const survey::Site& site, const ExportOptions&) { return siteBytes(site); }},
    });
    return kFormats;
}

survey::Drawing drawingOf(const survey::Site& site, const ExportOptions& options) {
    const survey::Cavity cavity(site.grid);
    switch (options.view) {
    case View::Plan:
        return drawPlan(cavity, site);
    case View::Profile:
        return drawProfile(cavity, site);
    case View::Sections:
        return drawCrossSections(crossSectionsOf(cavity, site));
    case View::Contours:
        return drawContours(cavity);
    case View::Cut:
        break;
    }
    if (options.cut.empty()) {
        throw Error("no plane has been chosen to cut along");
    }
    return options.cut.size() == 1 ? drawLevelCut(cavity, options.cut[0].z())
                                   : drawUprightCut(cavity, options.cut[0], options.cut[1]);
}

void refuseToReplace(const std::filesystem::path& path, std::span<const std::filesystem::path> inputs) {
    for (const std::filesystem::path& input : inputs) {
        if (std::error_code missing; equivalent(path, input, missing)) {
            throw Error(fmt::format("{}: is an input, and will not be replaced; choose another name", path.string()));
        }
    }
}

void exportSite(const std::filesystem::path& path, const survey::Site& site, const ExportOptions& options,
                std::span<const std::filesystem::path> inputs) {
    refuseToReplace(path, inputs);
    const auto format = std::ranges::find(exportFormats(), folded(path.extension().string()), &ExportFormat::extension);
    if (format == exportFormats().end()) {
        std::string known;
        for (const ExportFormat& other : exportFormats()) {
            known += fmt::format(" {}", other.extension);
        }
        throw Error(fmt::format("{}: the extension must be one of{}", path.string(), known));
    }
    std::string bytes;
    try {
        bytes = format->write(site, options);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: cannot be made: {}", path.string(), error.what()));
    }
    writeFile(path, bytes);
}

void exportComparison(const std::filesystem::path& path, const survey::Comparison& comparison,
                      std::span<const std::filesystem::path> inputs) {
    refuseToReplace(path, inputs);
    if (folded(path.extension().string()) != ".ply") {
        throw Error(fmt::format("{}: a coloured difference is saved as .ply", path.string()));
    }
    writeFile(path, writeColouredPly(comparison));
}

ExportFrame::ExportFrame(const survey::Site& site, bool utm) {
    if (utm) {
        utm_.emplace(originOf(site));
    }
}

Eigen::Vector3d ExportFrame::operator()(const WorldVector& place) const {
    const Eigen::Vector2d level = utm_ ? utm_->of(place) : Eigen::Vector2d(place.y(), place.x());
    return {level.x(), level.y(), 0.0 - place.z()};
}

GeoPoint originOf(const survey::Site& site) {
    if (!site.origin) {
        throw Error(
            "the map has no place on the Earth; give latitude and longitude in the profile's [start], or an origin "
            "for the map");
    }
    return *site.origin;
}

std::string xmlText(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        if (std::string_view("&<>\"'\r").find(letter) != std::string_view::npos) {
            result += fmt::format("&#{};", code);
        } else {
            result += code < ' ' && letter != '\n' && letter != '\t' ? ' ' : letter;
        }
    }
    return result;
}

} // namespace cenote::formats
