#include "core/navigation/sonar/wall_plane.h"

#include <Eigen/Eigenvalues>

#include "core/map/wall_moments.h"

namespace cenote::navigation {
namespace {

constexpr double kFewestHits = 1.5;
constexpr double kLeastSpread = 0.35;  ///< Along the wall, as a share of the window's variance.
constexpr double kMostThickness = 0.6; ///< As a share of that spread.
constexpr double kRoughness = 0.1;     ///< How far a wall bends from a plane, as a share of the window.

/// The directions of least and next least scatter.
struct Axes {
    WorldVector normal;
    double thickness = 0;
    double spread = 0;
};

Axes axesOf(const Eigen::Matrix3d& scatter, bool flat) {
    if (flat) {
        Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> solver;
        solver.computeDirect(scatter.topLeftCorner<2, 2>());
        const auto normal = solver.eigenvectors().col(0);
        return {{normal.x(), normal.y(), 0}, solver.eigenvalues()[0], solver.eigenvalues()[1]};
    }
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(scatter);
    return {WorldVector(solver.eigenvectors().col(0)), solver.eigenvalues()[0], solver.eigenvalues()[1]};
}

} // namespace

double planeWindow(const map::EvidenceGrid& grid, double rangeNoise) {
    return std::clamp(2 * rangeNoise, 1.5 * grid.resolution(), map::kWidestWindow * grid.resolution());
}

std::optional<WallPlane> fitWall(const map::EvidenceGrid& grid, const WorldVector& place, double window, bool flat) {
    const map::WallMoments wall = map::wallMoments(grid, place, window);
    if (wall.hits < kFewestHits) {
        return std::nullopt;
    }
    const double windowVariance = window * window;
    const auto [normal, thickness, spread] = axesOf(wall.scatter, flat);
    if (spread < kLeastSpread * windowVariance || thickness > kMostThickness * std::min(spread, windowVariance)) {
        return std::nullopt;
    }
    // The window pulls a thick wall's centroid toward its own centre, by a share that the thickness tells.
    const double unshrink = 1 / (1 - thickness / windowVariance);
    const WorldVector offset = wall.centroid - place;
    const double distance = normal.dot(offset) * unshrink;
    const double hits = wall.hits * std::exp(distance * distance / (2 * windowVariance * unshrink));

    // Off the centroid, as at the edge of what is mapped, an error in the normal moves the plane too.
    WorldVector aside = offset - normal * normal.dot(offset);
    aside.z() = flat ? 0 : aside.z();
    const double cellVariance = grid.resolution() * grid.resolution() / 12;
    const double echoVariance = std::max(thickness * unshrink, cellVariance);
    const double fitVariance = echoVariance / wall.hits * (1 + aside.squaredNorm() / spread);
    const double bendVariance = kRoughness * kRoughness * windowVariance + 0.1 * aside.squaredNorm();
    return WallPlane{place + normal * distance, normal, fitVariance + bendVariance, hits};
}

} // namespace cenote::navigation
