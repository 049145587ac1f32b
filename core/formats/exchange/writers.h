#pragma once

#include <bit>

#include "core/formats/exchange/exports.h"
#include "core/survey/georeference.h"

/// Each gives the bytes of a whole file, or throws an Error that says what the site lacks.
namespace cenote::formats {

using SiteWriter = std::string(const survey::Site& site, const ExportOptions& options);

SiteWriter writeXyz, writeLas, writePointPly;
SiteWriter writePly, writeObj, writeStl, writeGltf, writeGlb;
SiteWriter writeBinaryOctomap, writeFullOctomap;
SiteWriter writeGeoTiff;
SiteWriter writeCsv, writeGeoJson, writeKml, writeTum;
SiteWriter writeSvg, writeDxf;

std::string writeColouredPly(const survey::Comparison& comparison);

/// Gives places as x east, y north and z up: from the origin, or in UTM.
class ExportFrame {
public:
    ExportFrame() = default;
    ExportFrame(const survey::Site& site, bool utm);

    [[nodiscard]] Eigen::Vector3d operator()(const WorldVector& place) const;
    [[nodiscard]] const std::optional<survey::UtmGrid>& utm() const { return utm_; }

private:
    std::optional<survey::UtmGrid> utm_;
};

GeoPoint originOf(const survey::Site& site);

/// Users' text as XML character data.
std::string xmlText(std::string_view text);

/// Appends numbers as they lie in memory.
void appendRaw(std::string& bytes, auto... values) {
    static_assert(std::endian::native == std::endian::little);
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

} // namespace cenote::formats
