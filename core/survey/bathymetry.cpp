#include "core/survey/bathymetry.h"

#include <map>

#include <fmt/format.h>

#include "core/foundation/round_step.h"
#include "core/survey/neighbours.h"

namespace cenote::survey {
namespace {

constexpr Angle kSteepestFloor = degrees(60);
constexpr std::size_t kSoundingsWeighed = 8;
constexpr int kReachNodes = 5;
constexpr double kNodesOfFloor = 3;

/// Where the echoes of an upright wall end, its foot is rounded off and faces up too. A floor goes on downhill and to
/// both sides.
bool isFloor(const Cavity& cavity, const WorldVector& position, const Eigen::Vector3d& normal) {
    const Eigen::Vector3d down = Eigen::Vector3d::UnitZ();
    const Eigen::Vector3d across =
        normal.head<2>().isZero() ? Eigen::Vector3d::UnitX() : normal.cross(down).normalized();
    const auto goesOn = [&](const Eigen::Vector3d& way) {
        return cavity.edgeAt(position + WorldVector(way * kNodesOfFloor * cavity.spacing())) == Cavity::Edge::Wall;
    };
    return -normal.z() > kSteepestFloor.cos() && goesOn(across.cross(normal)) && goesOn(across) && goesOn(-across);
}

} // namespace

std::vector<Eigen::Vector3d> soundingsOf(const Cavity& cavity) {
    std::map<std::pair<long, long>, Eigen::Vector3d> deepest;
    for (const auto& [position, normal] : wallsOf(cavity).vertices) {
        if (isFloor(cavity, position, normal)) {
            const Eigen::Array3d node = ((position.plain() - cavity.bounds().min()) / cavity.spacing()).array().floor();
            const Eigen::Vector3d sounding(position.y(), position.x(), position.z());
            Eigen::Vector3d& kept =
                deepest.try_emplace({std::lround(node.x()), std::lround(node.y())}, sounding).first->second;
            kept = sounding.z() > kept.z() ? sounding : kept;
        }
    }
    // So few come of a stray clump of echoes.
    if (deepest.size() < kSoundingsWeighed) {
        return {};
    }
    std::vector<Eigen::Vector3d> soundings;
    soundings.reserve(deepest.size());
    for (const auto& [column, sounding] : deepest) {
        soundings.push_back(sounding);
    }
    return soundings;
}

Raster interpolateDepths(const std::vector<Eigen::Vector3d>& soundings, double spacing) {
    if (soundings.empty()) {
        return {};
    }
    Eigen::AlignedBox2d area;
    std::vector<Eigen::Vector3d> level;
    for (const Eigen::Vector3d& sounding : soundings) {
        area.extend(sounding.head<2>());
        level.emplace_back(sounding.x(), sounding.y(), 0);
    }
    const Neighbours neighbours(std::move(level));
    const Eigen::Array2i size = (area.sizes() / spacing).cast<int>().array() + 2 * (kReachNodes + 2);
    Raster depths{((area.min().array() / spacing).floor() - kReachNodes - 1) * spacing, spacing,
                  Eigen::ArrayXXf(size.x(), size.y())};
    for (Eigen::Index y = 0; y < size.y(); ++y) {
        for (Eigen::Index x = 0; x < size.x(); ++x) {
            const Eigen::Vector2d place = depths.placeOf(x, y);
            double sum = 0;
            double weights = 0;
            for (const auto& [index, square] : neighbours.nearest({place.x(), place.y(), 0}, kSoundingsWeighed)) {
                const double nodes = square / (spacing * spacing);
                const double weight = nodes <= kReachNodes * kReachNodes ? 1 / (nodes + 0.01) : 0;
                sum += weight * soundings[index].z();
                weights += weight;
            }
            depths.values(x, y) = weights > 0 ? static_cast<float>(sum / weights) : NAN;
        }
    }
    return depths;
}

Drawing drawContours(const Cavity& cavity) {
    using Pen = Drawing::Pen;
    const Raster depths = interpolateDepths(soundingsOf(cavity), cavity.spacing());
    Drawing drawing;
    const Raster sounded{depths.first, depths.spacing, depths.values.isFinite().cast<float>()};
    sounded.trace(0.5F, [&](const auto& from, const auto& to) { drawing.line(Pen::Scale, from, to); });
    drawing.chooseLetterHeight();
    if (drawing.lines.empty()) {
        drawing.finish("No floor was sounded");
        return drawing;
    }
    const double shallowest = depths.values.minCoeff<Eigen::PropagateNumbers>();
    const double deepest = depths.values.maxCoeff<Eigen::PropagateNumbers>();
    const double interval = roundStep(std::max((deepest - shallowest) / 6, depths.spacing));
    for (auto step = std::lround(std::ceil(shallowest / interval)); step <= std::lround(deepest / interval); ++step) {
        const double depth = static_cast<double>(step) * interval;
        depths.trace(static_cast<float>(depth), [&](const Eigen::Vector2d& from, const Eigen::Vector2d& to) {
            drawing.line(Pen::Water, from, to);
            const auto isNear = [&](const Drawing::Label& other) {
                return (other.start - from).norm() < 7 * drawing.letterHeight;
            };
            if (std::ranges::none_of(drawing.labels, isNear)) {
                drawing.label(Pen::Wall, from, fmt::format("{:g}", depth));
            }
        });
    }
    drawing.finish(fmt::format("Floor from {:.1f} to {:.1f} m deep, contours every {:g} m, north up", shallowest,
                               deepest, interval));
    return drawing;
}

} // namespace cenote::survey
