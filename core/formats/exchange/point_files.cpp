#include <fmt/format.h>

#include "core/formats/exchange/writers.h"
#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

std::vector<Eigen::Vector3d> exportedPoints(const survey::Site& site, const ExportFrame& frame) {
    std::vector<Eigen::Vector3d> points;
    std::ranges::transform(survey::wallPointsOf(site.grid), std::back_inserter(points), frame);
    if (points.empty()) {
        throw Error("the map has no walls");
    }
    return points;
}

void appendPadded(std::string& bytes, std::string text, std::size_t size) {
    text.resize(size);
    bytes += text;
}

/// A variable-length record with the GeoTIFF keys of a projected system.
std::string lasProjection(int epsg) {
    using U16 = std::uint16_t;
    const std::array<U16, 12> keys{1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, static_cast<U16>(epsg)};
    std::string bytes(2, '\0');
    appendPadded(bytes, "LASF_Projection", 16);
    appendRaw(bytes, U16{34735}, U16{sizeof keys});
    appendPadded(bytes, "GeoKeyDirectoryTag", 32);
    appendRaw(bytes, keys);
    return bytes;
}

} // namespace

std::string writeXyz(const survey::Site& site, const ExportOptions& options) {
    std::string text;
    for (const Eigen::Vector3d& point : exportedPoints(site, {site, options.utm})) {
        fmt::format_to(std::back_inserter(text), "{:.4f} {:.4f} {:.4f}\n", point.x(), point.y(), point.z());
    }
    return text;
}

std::string writePointPly(const survey::Site& site, const ExportOptions& options) {
    const std::vector<Eigen::Vector3d> points = exportedPoints(site, {site, options.utm});
    std::string bytes = fmt::format(
        "ply\nformat binary_little_endian 1.0\ncomment x east, y north, z up\nelement vertex {}\n"
        "property double x\nproperty double y\nproperty double z\nend_header\n",
        points.size());
    for (const Eigen::Vector3d& point : points) {
        appendRaw(bytes, point.x(), point.y(), point.z());
    }
    return bytes;
}

/// LAS 1.2, with points of format 0 in millimetres.
std::string writeLas(const survey::Site& site, const ExportOptions& options) {
    using U8 = std::uint8_t;
    using U16 = std::uint16_t;
    using U32 = std::uint32_t;
    constexpr U16 kHeaderSize = 227;
    constexpr U16 kPointSize = 20;
    constexpr U8 kOnlyReturn = 0b001'001;
    constexpr U8 kUnclassified = 1;
    constexpr double kStep = 0.001;

    const ExportFrame frame(site, options.utm);
    const std::vector<Eigen::Vector3d> points = exportedPoints(site, frame);
    survey::Box box;
    for (const Eigen::Vector3d& point : points) {
        box.extend(point);
    }
    if (box.sizes().maxCoeff() > 4e6) {
        throw Error("the map is more than 4,000 km across");
    }
    const Eigen::Vector3d offset = box.center().array().round();
    const std::string projection = frame.utm() ? lasProjection(frame.utm()->epsg()) : "";
    const auto count = static_cast<U32>(points.size());

    std::string bytes;
    appendPadded(bytes, "LASF", 24);
    appendRaw(bytes, U8{1}, U8{2});
    appendPadded(bytes, "OTHER", 32);
    appendPadded(bytes, "Cenote " CENOTE_VERSION, 32);
    appendRaw(bytes, U16{0}, U16{0}, kHeaderSize, static_cast<U32>(kHeaderSize + projection.size()),
              U32{projection.empty() ? 0U : 1U}, U8{0}, kPointSize, count, std::array<U32, 5>{count});
    appendRaw(bytes, kStep, kStep, kStep, offset.x(), offset.y(), offset.z());
    for (int axis = 0; axis < 3; ++axis) {
        appendRaw(bytes, box.max()[axis], box.min()[axis]);
    }
    bytes += projection;
    for (const Eigen::Vector3d& point : points) {
        const Eigen::Array3i steps = ((point - offset) / kStep).array().round().cast<int>();
        appendRaw(bytes, steps.x(), steps.y(), steps.z(), U16{0}, kOnlyReturn, kUnclassified, U32{0});
    }
    return bytes;
}

} // namespace cenote::formats
