#include "core/navigation/sonar/wall_plane.h"

#include <Eigen/Eigenvalues>

#include "core/map/wall_moments.h"

namespace cenote::navigation {
namespace {

constexpr double kFewestHits = 1.2;
constexpr double kFewestPatchHits = 0.2;

/// Variances of the evidence, as shares of the window's. An endless wall has 1; one beam's noise alone, about 0.22.
constexpr double kSheetWidth = 0.29;
constexpr double kStripLength = 0.42;

constexpr double kMostThickness = 0.75; ///< As a share of the variance along the wall.
constexpr double kLeastCrossing = 0.22; ///< The sine of the angle between a beam and a strip.
constexpr double kRoughness = 0.07;     ///< How far a wall strays from its plane, as a share of the window.

/// At the edge of what is mapped, any error in the normal pulls the vehicle back toward the evidence. So an echo counts
/// for much less as it lies to one side of the centroid.
constexpr double kEdgePenalty = 3;
constexpr double kPatchEdgePenalty = 2;

/// The second window, as a multiple of the first, which tells the wall's curvature.
constexpr double kWiderWindow = 1.5;

struct Shape {
    WorldVector normal;
    double spread = 0; ///< The least variance along the wall that matters to the normal.
};

std::optional<Shape> uprightShapeOf(const Eigen::Matrix3d& scatter, double windowVariance) {
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> axes;
    axes.computeDirect(scatter.topLeftCorner<2, 2>());
    if (axes.eigenvalues()[1] < kSheetWidth * windowVariance) {
        return std::nullopt;
    }
    return Shape{{axes.eigenvectors()(0, 0), axes.eigenvectors()(1, 0), 0}, axes.eigenvalues()[1]};
}

std::optional<Shape> shapeOf(const Eigen::Matrix3d& scatter, double windowVariance, const WorldVector& sight) {
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> axes;
    axes.computeDirect(scatter);
    const Eigen::Vector3d shares = axes.eigenvalues() / windowVariance;
    if (shares[1] >= kSheetWidth) {
        return Shape{WorldVector(axes.eigenvectors().col(0)), axes.eigenvalues()[1]};
    }
    // Fixed beams draw strips. A strip gives the wall's slope along itself; across, the wall is taken to face the beam.
    const Eigen::Vector3d along = axes.eigenvectors().col(2);
    const Eigen::Vector3d across = sight.plain() - along * along.dot(sight);
    if (shares[2] < kStripLength || across.norm() < kLeastCrossing) {
        return std::nullopt;
    }
    return Shape{WorldVector(across.normalized()), axes.eigenvalues()[2]};
}

/// A level fan sees the wall from above, as a line.
map::WallMoments momentsRound(const map::EvidenceGrid& grid, const Beam& beam, double window, Bands bands) {
    if (!beam.flat) {
        return map::wallMoments(grid, beam.end(), window);
    }
    const double height = (bands == Bands::Own ? 0.5 : 3) * kBandCells * grid.resolution();
    map::WallMoments wall = map::wallMoments(grid, beam.end(), window, height);
    wall.scatter.row(2).setZero();
    wall.scatter.col(2).setZero();
    return wall;
}

/// The evidence in one window, seen along a normal.
struct Section {
    Section(const map::WallMoments& wall, const WorldVector& place, const WorldVector& normal)
        : offset(normal.dot(wall.centroid - place)),
          thickness(normal.dot(wall.scatter * normal.plain())),
          breadth(wall.scatter.trace() - thickness) {}

    double offset;
    double thickness;
    double breadth;
};

} // namespace

double planeWindow(const map::EvidenceGrid& grid, double rangeNoise, double wanted) {
    const double least = std::max(1.9 * rangeNoise, 1.5 * grid.resolution());
    return std::min(std::clamp(wanted, least, 4 * least), map::kWidestWindow / kWiderWindow * grid.resolution());
}

std::optional<WallPlane> fitWall(const map::EvidenceGrid& grid, const Beam& beam, double window, Bands bands) {
    const WorldVector place = beam.end();
    const map::WallMoments wall = momentsRound(grid, beam, window, bands);
    if (wall.hits < kFewestHits) {
        return std::nullopt;
    }
    const double windowVariance = window * window;
    const std::optional<Shape> shape = beam.flat ? uprightShapeOf(wall.scatter, windowVariance)
                                                 : shapeOf(wall.scatter, windowVariance, beam.direction);
    if (!shape) {
        return std::nullopt;
    }
    const WorldVector normal = shape->normal.dot(beam.direction) > 0 ? shape->normal : -shape->normal;
    const Section near(wall, place, normal);
    if (near.thickness > kMostThickness * std::min(shape->spread, windowVariance)) {
        return std::nullopt;
    }
    // A window pulls a thick wall's centroid toward its own centre, by a share that the true thickness tells.
    const double thickness = near.thickness / (1 - near.thickness / windowVariance);
    const double nearDistance = near.offset * (1 + thickness / windowVariance);

    // The centroid of a curved wall lies off the wall, by more in a wider window. Extrapolating to no width takes that
    // out; left in, it makes the track creep in every tunnel.
    const Section wide(momentsRound(grid, beam, kWiderWindow * window, bands), place, normal);
    const double wideDistance = wide.offset * (1 + thickness / std::pow(kWiderWindow * window, 2));
    const double reach = near.breadth / std::max(wide.breadth - near.breadth, near.breadth / 2);
    const double distance = nearDistance - (wideDistance - nearDistance) * reach;

    WorldVector aside = wall.centroid - place - normal * near.offset;
    aside.z() = beam.flat ? 0 : aside.z();
    const double echoVariance = std::max(thickness, grid.resolution() * grid.resolution() / 12);
    return WallPlane{.point = place + normal * distance,
                     .normal = normal,
                     .variance = echoVariance / wall.hits + kRoughness * kRoughness * windowVariance +
                                 kEdgePenalty * aside.squaredNorm(),
                     .hits = wall.hits * std::exp(distance * distance / (2 * (windowVariance + thickness)))};
}

std::optional<WallPlane> fitPatch(const map::EvidenceGrid& grid, const Beam& beam, double window) {
    const WorldVector place = beam.end();
    const double windowVariance = std::pow(kWiderWindow * window, 2);
    const map::WallMoments wall = map::wallMoments(grid, place, kWiderWindow * window);
    if (wall.hits < kFewestPatchHits) {
        return std::nullopt;
    }
    const Section section(wall, place, beam.direction);
    const double distance = section.offset / (1 - std::min(section.thickness / windowVariance, 0.5));
    const double aside = (wall.centroid - place).squaredNorm() - section.offset * section.offset;
    return WallPlane{.point = place + beam.direction * distance,
                     .normal = beam.direction,
                     .variance = windowVariance / 4 / std::max(wall.hits, 1.0) + kPatchEdgePenalty * aside,
                     .hits = wall.hits};
}

} // namespace cenote::navigation
