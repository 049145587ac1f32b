#include "core/map/beam_insertion.h"

#include <cmath>

#include "core/map/ray_casting.h"
#include "core/map/wall_moments.h"

namespace cenote::map {
namespace {

constexpr int kWaterEvidence = -2;
constexpr int kFadingEvidence = -4; ///< For a wall that a beam went through.

/// Limits, in cells, that bound the cost of one beam however fine the grid is.
constexpr double kLongestCone = 20000;
constexpr double kWidestRadius = 8;

int floorToInt(double value) {
    const int whole = static_cast<int>(value);
    return whole - (value < whole ? 1 : 0);
}

double spreadOf(const Cone& cone) {
    return std::tan(std::min(cone.width, degrees(60)).radians() / 2);
}

/// Walks a cone in slices one cell thick across its steepest axis, so that each cell is visited once.
template <int kAlong>
class ConeSlicer {
public:
    ConeSlicer(const Cone& cone, double resolution)
        : start_(cone.origin.plain() / resolution),
          direction_(cone.direction),
          spread_(spreadOf(cone)),
          flat_(cone.flat) {}

    /// `near` and `far` are in cells from the origin.
    template <class Visit>
    void walk(double near, double far, Visit visit) const {
        const int step = direction_[kAlong] > 0 ? 1 : -1;
        const double perSlice = 1 / std::abs(direction_[kAlong]);
        int slice = floorToInt(start_[kAlong] + near * direction_[kAlong]);
        const double first = (slice + 0.5 - start_[kAlong]) / direction_[kAlong];
        for (double distance = first; distance <= far; distance += perSlice, slice += step) { // NOLINT(*-loop-*)
            const double across = start_[kAcross] + distance * direction_[kAcross];
            const double over = start_[kOver] + distance * direction_[kOver];
            const double radius = std::min(distance * spread_, kWidestRadius);
            if (radius <= 0.5) {
                visit(cellOf(slice, floorToInt(across), floorToInt(over)));
            } else {
                walkDisc(slice, across, over, radius, visit);
            }
        }
    }

private:
    // Down is never `kAcross`, so a flat cone is one row of each slice.
    static constexpr int kAcross = kAlong == 0 ? 1 : 0;
    static constexpr int kOver = kAlong == 2 ? 1 : 2;

    static Cell cellOf(int slice, int across, int over) {
        std::array<int, 3> index{};
        index[kAlong] = slice;
        index[kAcross] = across;
        index[kOver] = over;
        return {index[0], index[1], index[2]};
    }

    template <class Visit>
    void walkDisc(int slice, double across, double over, double radius, Visit visit) const {
        const int middle = floorToInt(over);
        const int lowest = flat_ ? middle : floorToInt(over - radius + 0.5);
        const int highest = flat_ ? middle : floorToInt(over + radius - 0.5);
        for (int row = lowest; row <= highest; ++row) {
            const double height = row == middle ? 0 : row + 0.5 - over;
            const double half = std::sqrt(std::max(0.0, radius * radius - height * height));
            const int last = floorToInt(across + half - 0.5);
            for (int column = floorToInt(across - half + 0.5); column <= last; ++column) {
                visit(cellOf(slice, column, row));
            }
        }
    }

    Eigen::Vector3d start_;
    Eigen::Vector3d direction_;
    double spread_;
    bool flat_;
};

/// Visits the cone's cells between two distances from its origin.
template <class Visit>
void walkCone(const EvidenceGrid& grid, const Cone& cone, double near, double far, Visit visit) {
    if (!EvidenceGrid::reaches(grid.cellAt(cone.origin)) || !(near < far) || !cone.direction.allFinite()) {
        return;
    }
    const double resolution = grid.resolution();
    const double from = std::min(near / resolution, kLongestCone);
    const double to = std::min(far / resolution, kLongestCone);
    int steepest = 0;
    cone.direction.cwiseAbs().maxCoeff(&steepest);
    if (steepest == 0) {
        ConeSlicer<0>(cone, resolution).walk(from, to, visit);
    } else if (steepest == 1) {
        ConeSlicer<1>(cone, resolution).walk(from, to, visit);
    } else {
        ConeSlicer<2>(cone, resolution).walk(from, to, visit);
    }
}

/// Tells whether the wall at a cell runs on along a beam. One answer serves the cells near it.
class GrazeTest {
public:
    GrazeTest(const EvidenceGrid& grid, const Cone& cone)
        : grid_(grid), direction_(cone.direction), window_(std::max(2 * grid.resolution(), cone.margin)) {}

    bool operator()(Cell cell) {
        const WorldVector place = grid_.centreOf(cell);
        if (!tested_ || (place - *tested_).norm() > window_) {
            // Along an endless wall the variance is the window's own; across one it is the wall's thickness.
            constexpr double kGrazingShare = 0.55;
            const WallMoments wall = wallMoments(grid_, place, window_);
            const double offset = direction_.dot(wall.centroid - place);
            grazes_ = direction_.dot(wall.scatter * direction_) + offset * offset > kGrazingShare * window_ * window_;
            tested_ = place;
        }
        return grazes_;
    }

private:
    const EvidenceGrid& grid_;
    Eigen::Vector3d direction_;
    double window_;
    std::optional<WorldVector> tested_;
    bool grazes_ = false;
};

} // namespace

void insertWater(GridWriter& writer, const Cone& cone) {
    const EvidenceGrid& grid = writer.grid();
    GrazeTest grazes(grid, cone);
    walkCone(grid, cone, 0, cone.range - cone.margin - grid.resolution(), [&](Cell cell) {
        writer.update(cell, [&](int old) {
            if (old > 0) [[unlikely]] {
                return grazes(cell) ? old : old + kFadingEvidence;
            }
            return std::max(old + kWaterEvidence, kSurestWater);
        });
    });
}

void insertWall(GridWriter& writer, const Cone& cone) {
    const EvidenceGrid& grid = writer.grid();
    const WorldVector end = cone.origin + cone.direction * cone.range;
    const Cell centre = grid.cellAt(end);
    writer.add(centre, kHit);

    // The echo came from somewhere on the cap. Away from the axis it counts half.
    const double radius = std::min(cone.range * spreadOf(cone), kWidestRadius * grid.resolution());
    const int reach = floorToInt(radius / grid.resolution() + 0.5);
    const int height = cone.flat ? 0 : reach;
    for (int z = -height; z <= height; ++z) {
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x) {
                const Cell cell = centre + Cell{x, y, z};
                WorldVector offset = grid.centreOf(cell) - end;
                offset.z() = cone.flat ? 0 : offset.z();
                if (cell != centre && std::abs(offset.dot(cone.direction)) <= grid.resolution() / 2 &&
                    offset.squaredNorm() <= radius * radius) {
                    writer.add(cell, kHit / 2);
                }
            }
        }
    }
}

void insertSilence(GridWriter& writer, const Cone& cone) {
    const EvidenceGrid& grid = writer.grid();
    const std::optional<double> wall = castRay(grid, cone.origin, cone.direction, cone.range - cone.margin);
    if (!wall) {
        return;
    }
    GrazeTest grazes(grid, cone);
    walkCone(grid, cone, *wall, *wall + cone.margin + 2 * grid.resolution(), [&](Cell cell) {
        if (grid.at(cell) > 0 && !grazes(cell)) {
            writer.update(cell, [](int old) { return std::max(old + kWaterEvidence, 0); });
        }
    });
}

} // namespace cenote::map
