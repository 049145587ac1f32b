#include "render/wall_face.h"

#include "core/geometry/ellipse.h"
#include "core/map/ray_casting.h"
#include "core/map/wall_moments.h"
#include "render/picking.h"

namespace cenote::render {
namespace {

/// How far from a wall a click may fall.
constexpr double kReachPixels = 16;

/// None where the evidence is spread alike in every level direction, as a floor's is.
std::optional<WallFace> faceAt(const map::EvidenceGrid& grid, const WorldVector& point, const WorldVector& from) {
    const map::WallMoments wall = map::wallMoments(grid, point, std::max(3 * grid.resolution(), 0.5));
    const Ellipse spread = confidenceEllipse(wall.scatter.topLeftCorner<2, 2>());
    if (wall.hits <= 0 || spread.minor >= 0.8 * spread.major) {
        return std::nullopt;
    }
    const WorldVector across = directionOf<WorldFrame>(spread.heading + degrees(90));
    const WorldVector middle = point + across * across.dot(wall.centroid - point);
    double balance = std::copysign(0.5, across.dot(from - middle));
    for (int cells = 1; cells <= 8; ++cells) {
        const WorldVector step = across * (cells * grid.resolution());
        balance += static_cast<int>(grid.at(grid.cellAt(middle + step)) < 0);
        balance -= static_cast<int>(grid.at(grid.cellAt(middle - step)) < 0);
    }
    return WallFace{middle, balance > 0 ? across : -across};
}

std::optional<WorldVector> rockBeside(const map::EvidenceGrid& grid, const WorldVector& place, double reach) {
    std::optional<WorldVector> nearest;
    for (int bearing = 0; bearing < 360; bearing += 10) {
        const WorldVector direction = directionOf<WorldFrame>(degrees(bearing));
        if (const std::optional<double> range = map::castRay(grid, place, direction, reach)) {
            reach = *range;
            nearest = place + direction * *range;
        }
    }
    return nearest;
}

} // namespace

std::optional<WallFace> pickWallFace(const Shot& shot, QPointF pixel, const WorldVector& from) {
    const map::EvidenceGrid& grid = shot.content.snapshot->map;
    const Ray ray = shot.viewpoint.rayThrough(pixel);
    const std::optional<WorldVector> level = pickLevel(from.z(), ray);
    std::array candidates{
        pickWall(shot.content, shot.look, ray),
        level ? rockBeside(grid, *level, kReachPixels * shot.viewpoint.metresPerPixel(*level) + 2 * grid.resolution())
              : std::nullopt};
    if (shot.viewpoint.dip > degrees(75)) {
        std::ranges::reverse(candidates);
    }
    for (const std::optional<WorldVector>& point : candidates) {
        if (std::optional<WallFace> face = point ? faceAt(grid, *point, from) : std::nullopt) {
            return face;
        }
    }
    return std::nullopt;
}

} // namespace cenote::render
