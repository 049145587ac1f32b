#include <sstream>

#include <geotiffio.h>
#include <tiffio.hxx>
#include <xtiffio.h>

#include "core/formats/exchange/writers.h"
#include "core/foundation/error.h"
#include "core/survey/bathymetry.h"

namespace cenote::formats {
namespace {

constexpr float kNoData = -99999;

void describeRaster(TIFF* file, const survey::Raster& depths) {
    TIFFSetField(file, TIFFTAG_IMAGEWIDTH, static_cast<std::uint32_t>(depths.values.rows()));
    TIFFSetField(file, TIFFTAG_IMAGELENGTH, static_cast<std::uint32_t>(depths.values.cols()));
    TIFFSetField(file, TIFFTAG_BITSPERSAMPLE, 32);
    TIFFSetField(file, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP);
    TIFFSetField(file, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    TIFFSetField(file, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(file, TIFFTAG_COMPRESSION, COMPRESSION_LZW);
    TIFFSetField(file, TIFFTAG_ROWSPERSTRIP, 16);

    static std::string name = "GDALNoDataValue";
    const TIFFFieldInfo noData{TIFFTAG_GDAL_NODATA, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, name.data()};
    TIFFMergeFieldInfo(file, &noData, 1);
    TIFFSetField(file, TIFFTAG_GDAL_NODATA, std::to_string(static_cast<int>(kNoData)).c_str());

    const Eigen::Vector2d topLeft =
        depths.placeOf(0, depths.values.cols() - 1) + Eigen::Vector2d(-0.5, 0.5) * depths.spacing;
    const std::array<double, 6> tiePoint{0, 0, 0, topLeft.x(), topLeft.y(), 0};
    const std::array<double, 3> scale{depths.spacing, depths.spacing, 0};
    TIFFSetField(file, TIFFTAG_GEOTIEPOINTS, 6, tiePoint.data());
    TIFFSetField(file, TIFFTAG_GEOPIXELSCALE, 3, scale.data());
}

void describeProjection(TIFF* file, int epsg) {
    const std::unique_ptr<GTIF, decltype(&GTIFFree)> keys(GTIFNew(file), GTIFFree);
    GTIFKeySet(keys.get(), GTModelTypeGeoKey, TYPE_SHORT, 1, ModelTypeProjected);
    GTIFKeySet(keys.get(), GTRasterTypeGeoKey, TYPE_SHORT, 1, RasterPixelIsArea);
    GTIFKeySet(keys.get(), ProjectedCSTypeGeoKey, TYPE_SHORT, 1, epsg);
    GTIFWriteKeys(keys.get());
}

} // namespace

/// Heights, so below the surface they are negative. A site with an origin is gridded in its UTM zone.
std::string writeGeoTiff(const survey::Site& site, const ExportOptions& options) {
    const survey::Cavity cavity(site.grid);
    const ExportFrame frame(site, options.utm || site.origin);
    std::vector<Eigen::Vector3d> soundings = soundingsOf(cavity);
    if (soundings.empty()) {
        throw Error("the map has no floor");
    }
    for (Eigen::Vector3d& sounding : soundings) {
        sounding = frame({sounding.y(), sounding.x(), sounding.z()});
    }
    const survey::Raster heights = survey::interpolateDepths(soundings, cavity.spacing());

    std::ostringstream bytes;
    XTIFFInitialize();
    std::unique_ptr<TIFF, decltype(&TIFFClose)> file(TIFFStreamOpen("bathymetry", &bytes), TIFFClose);
    if (!file) {
        throw Error("libtiff cannot begin a file");
    }
    describeRaster(file.get(), heights);
    if (frame.utm()) {
        describeProjection(file.get(), frame.utm()->epsg());
    }
    for (Eigen::Index row = 0; row < heights.values.cols(); ++row) {
        Eigen::ArrayXf line = heights.values.col(heights.values.cols() - 1 - row);
        line = line.isNaN().select(kNoData, line);
        if (TIFFWriteScanline(file.get(), line.data(), static_cast<std::uint32_t>(row), 0) != 1) {
            throw Error("libtiff cannot encode it");
        }
    }
    file.reset();
    return bytes.str();
}

} // namespace cenote::formats
