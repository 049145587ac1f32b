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
        const auto slicesUpTo = [&](double distance) { return floorToInt((distance - first) / perSlice) + 1; };
        const int slices = slicesUpTo(far);
        const int thinSlices = far * spread_ <= 0.5 ? slices : std::max(slicesUpTo(0.5 / spread_), 0);

        // While the cone is no wider than a cell it is a line, walked in fixed point.
        const auto fixed = [](double cells) { return static_cast<std::int64_t>(cells * 0x1p32); };
        std::int64_t across = fixed(start_[kAcross] + first * direction_[kAcross]);
        std::int64_t over = fixed(start_[kOver] + first * direction_[kOver]);
        const std::int64_t acrossStep = fixed(perSlice * direction_[kAcross]);
        const std::int64_t overStep = fixed(perSlice * direction_[kOver]);
        int index = 0;
        for (; index < thinSlices; ++index, slice += step, across += acrossStep, over += overStep) {
            visitCell(visit, slice, static_cast<int>(across >> 32), static_cast<int>(over >> 32));
        }
        for (; index < slices; ++index, slice += step) {
            const double distance = first + index * perSlice;
            walkDisc(slice, start_[kAcross] + distance * direction_[kAcross],
                     start_[kOver] + distance * direction_[kOver], std::min(distance * spread_, kWidestRadius), visit);
        }
    }

private:
    // Down is never `kAcross`, so a flat cone is one row of each slice.
    static constexpr int kAcross = kAlong == 0 ? 1 : 0;
    static constexpr int kOver = kAlong == 2 ? 1 : 2;

    template <class Visit>
    [[gnu::always_inline]] static void visitCell(Visit& visit, int slice, int across, int over) {
        visit(kAlong == 0 ? slice : across, kAlong == 1 ? slice : (kAlong == 0 ? across : over),
              kAlong == 2 ? slice : over);
    }

    template <class Visit>
    [[gnu::always_inline]] void walkDisc(int slice, double across, double over, double radius, Visit& visit) const {
        const int middle = floorToInt(over);
        const int lowest = flat_ ? middle : floorToInt(over - radius + 0.5);
        const int highest = flat_ ? middle : floorToInt(over + radius - 0.5);
        for (int row = lowest; row <= highest; ++row) {
            const double height = row == middle ? 0 : row + 0.5 - over;
            const double half = std::sqrt(std::max(0.0, radius * radius - height * height));
            const int last = floorToInt(across + half - 0.5);
            for (int column = floorToInt(across - half + 0.5); column <= last; ++column) {
                visitCell(visit, slice, column, row);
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
    const double resolution = grid.resolution();
    const bool withinReach = (cone.origin.array().abs() < (EvidenceGrid::kReach - 2 * kLongestCone) * resolution).all();
    if (!withinReach || !(near < far) || !cone.direction.allFinite()) {
        return;
    }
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

/// Fades a wall that a beam went through, unless the beam only grazed it or it is the fringe of the beam's own.
class WallFader {
public:
    WallFader(GridWriter& writer, const Cone& cone) : writer_(writer), cone_(cone), grazes_(writer.grid(), cone) {}

    [[gnu::noinline]] void fade(int x, int y, int z) {
        const Cell cell{x, y, z};
        const double distance = cone_.direction.dot(writer_.grid().centreOf(cell) - cone_.origin);
        if (distance < cone_.range - kFringeMargins * cone_.margin && !grazes_(cell)) {
            writer_.add(cell, kFadingEvidence);
        }
    }

private:
    static constexpr double kFringeMargins = 2.5;

    GridWriter& writer_;
    const Cone& cone_;
    GrazeTest grazes_;
};

/// The inner loop of insertion: small enough to live in registers.
struct WaterCarver {
    [[gnu::always_inline]] void operator()(int x, int y, int z) {
        if (((x ^ blockX) | (y ^ blockY) | (z ^ blockZ)) >> kLeafShift != 0) {
            blockX = x;
            blockY = y;
            blockZ = z;
            cells = writer.waterAt({x, y, z});
        }
        Evidence& evidence = cells[Block::indexOf({x, y, z})];
        if (evidence <= 0) [[likely]] {
            evidence = static_cast<Evidence>(std::max(evidence + kWaterEvidence, kSurestWater));
        } else {
            fader.fade(x, y, z);
        }
    }

    GridWriter& writer;
    WallFader& fader;
    Evidence* cells = nullptr;
    int blockX = 2 * EvidenceGrid::kReach; ///< With the next two, any cell of the block in hand.
    int blockY = 0;
    int blockZ = 0;
};

} // namespace

void insertWater(GridWriter& writer, const Cone& cone) {
    WallFader fader(writer, cone);
    walkCone(writer.grid(), cone, 0, cone.range - cone.margin - writer.grid().resolution(), WaterCarver{writer, fader});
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
    const WorldVector toCentre = grid.centreOf(centre) - end;
    for (int z = -height; z <= height; ++z) {
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x) {
                const Cell cell = centre + Cell{x, y, z};
                WorldVector offset = toCentre + WorldVector(x, y, z) * grid.resolution();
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
    walkCone(grid, cone, *wall, *wall + cone.margin + 2 * grid.resolution(), [&](int x, int y, int z) {
        const Cell cell{x, y, z};
        if (grid.at(cell) > 0 && !grazes(cell)) {
            writer.update(cell, [](int old) { return std::max(old + kWaterEvidence, 0); });
        }
    });
}

} // namespace cenote::map
