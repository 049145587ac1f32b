#include "render/picking.h"

#include "core/map/ray_casting.h"

namespace cenote::render {
namespace {

constexpr double kPickRange = 2e5;
constexpr int kMostCellsPassed = 400;

/// Whether there is more open water just before the point than just beyond it.
bool seenFromWater(const map::EvidenceGrid& grid, const WorldVector& point, const WorldVector& direction) {
    int balance = 0;
    for (int cells = 1; cells <= 6; ++cells) {
        const WorldVector step = direction * (cells * grid.resolution());
        balance += static_cast<int>(grid.at(grid.cellAt(point - step)) < 0);
        balance -= static_cast<int>(grid.at(grid.cellAt(point + step)) < 0);
    }
    return balance > 1;
}

} // namespace

std::optional<WorldVector> pickWall(const Content& content, const Look& look, const Ray& ray) {
    const map::EvidenceGrid& grid = content.snapshot->map;
    WorldVector from = ray.origin;
    for (int passed = 0; passed < kMostCellsPassed && look.shows(Layer::Map); ++passed) {
        const std::optional<double> range = map::castRay(grid, from, ray.direction, kPickRange);
        if (!range) {
            break;
        }
        const WorldVector hit = from + ray.direction * *range;
        const bool sliced = look.slice && (hit.z() < look.slice->shallowest || hit.z() > look.slice->deepest);
        const bool cut = std::ranges::any_of(
            look.cuts, [&](const CutPlane& plane) { return plane.kept.dot(hit - plane.point) < 0; });
        if (!sliced && !cut && (!look.cutaway || content.slab || seenFromWater(grid, hit, ray.direction))) {
            return hit;
        }
        from = hit + ray.direction * grid.resolution();
    }
    return std::nullopt;
}

std::optional<WorldVector> pickLevel(double depth, const Ray& ray) {
    if (std::abs(ray.direction.z()) < 0.02) {
        return std::nullopt;
    }
    const double range = (depth - ray.origin.z()) / ray.direction.z();
    const bool fromStraightAbove = ray.direction.z() > 0.9999;
    return range > 0 || fromStraightAbove ? std::optional(ray.origin + ray.direction * range) : std::nullopt;
}

} // namespace cenote::render
