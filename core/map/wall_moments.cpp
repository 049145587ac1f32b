#include "core/map/wall_moments.h"

#include <cmath>

#include "core/map/kernels.h"

namespace cenote::map {
namespace {

/// Beyond this many standard deviations, a weight rounds to nothing.
constexpr double kWindowReach = 2.6;

/// The window along one axis, padded with zeros to whole blocks.
struct AxisWindow {
    AxisWindow(double centre, double sigma) {
        const int lowest = static_cast<int>(std::ceil(centre - 0.5 - kWindowReach * sigma));
        last = static_cast<int>(std::floor(centre - 0.5 + kWindowReach * sigma));
        firstCorner = lowest & -Block::kSide;
        std::fill_n(weights.begin(), (last | (Block::kSide - 1)) - firstCorner + 1, 0);

        // A Gaussian at even steps needs only two multiplications a step.
        const double falloff = -0.5 / (sigma * sigma);
        const double offset = lowest + 0.5 - centre;
        const double ratioChange = std::exp(2 * falloff);
        double ratio = std::exp(falloff * (2 * offset + 1));
        double weight = kernels::kFullWeight * std::exp(falloff * offset * offset);
        for (int cell = lowest; cell <= last; ++cell) {
            weights[cell - firstCorner] = static_cast<std::int32_t>(2 * weight + 1) / 2;
            weight *= ratio;
            ratio *= ratioChange;
        }
    }

    [[nodiscard]] const std::int32_t* from(int corner) const { return &weights[corner - firstCorner]; }

    int firstCorner;
    int last;
    std::array<std::int32_t, static_cast<std::size_t>(2 * kWindowReach * kWidestWindow) + 3 * Block::kSide> weights;
};

/// Sums over several blocks, in cells from the window's centre.
struct MomentSums {
    /// `origin` is where the block's own coordinates start.
    void add(const kernels::Sums& sums, const Eigen::Vector3d& origin) {
        const Eigen::Vector3d own(sums[1], sums[2], sums[3]);
        const Eigen::Vector3d moved = own + sums[0] * origin;
        Eigen::Matrix3d squares;
        squares << sums[4], sums[7], sums[8], sums[7], sums[5], sums[9], sums[8], sums[9], sums[6];
        mass += sums[0];
        first += moved;
        second += squares + moved * origin.transpose() + origin * own.transpose();
    }

    double mass = 0;
    Eigen::Vector3d first = Eigen::Vector3d::Zero();
    Eigen::Matrix3d second = Eigen::Matrix3d::Zero();
};

/// Finds blocks that have walls, by the branches' masks. It remembers its last branch, as most lookups are neighbours.
class WallFinder {
public:
    explicit WallFinder(const EvidenceGrid& grid) : root_(grid.root()) {}

    const Block* at(Cell cell) {
        const Key key = Key::of(cell);
        if (!key.sharesNodeWith(last_, kLeafShift + kShiftPerLevel)) {
            last_ = key;
            branch_ = root_.covers(key) ? root_.node : nullptr;
            for (int shift = root_.shift - kShiftPerLevel; shift > kLeafShift; shift -= kShiftPerLevel) {
                branch_ = walledChild(key.childIndex(shift));
            }
        }
        const Node* leaf = walledChild(key.childIndex(kLeafShift));
        return leaf != nullptr ? &static_cast<const Leaf*>(leaf)->block : nullptr;
    }

private:
    [[nodiscard]] const Node* walledChild(int index) const {
        const auto* branch = static_cast<const Branch*>(branch_);
        return branch != nullptr && ((branch->walls >> index) & 1U) != 0 ? branch->children[index] : nullptr;
    }

    const EvidenceGrid::Subtree& root_;
    Key last_; ///< Starts out of reach.
    const Node* branch_ = nullptr;
};

} // namespace

WallMoments wallMoments(const EvidenceGrid& grid, const WorldVector& centre, double window) {
    if (!EvidenceGrid::reaches(grid.cellAt(centre))) {
        return {};
    }
    const double resolution = grid.resolution();
    const double sigma = std::clamp(window / resolution, 0.5, kWidestWindow);
    const Eigen::Vector3d inCells = centre.plain() / resolution;
    const AxisWindow alongX(inCells.x(), sigma);
    const AxisWindow alongY(inCells.y(), sigma);
    const AxisWindow alongZ(inCells.z(), sigma);
    const Eigen::Vector3d toMiddle = Eigen::Vector3d::Constant(kernels::kMiddle + 0.5) - inCells;

    WallFinder walls(grid);
    MomentSums sums;
    for (int z = alongZ.firstCorner; z <= alongZ.last; z += Block::kSide) {
        for (int y = alongY.firstCorner; y <= alongY.last; y += Block::kSide) {
            for (int x = alongX.firstCorner; x <= alongX.last; x += Block::kSide) {
                if (const Block* block = walls.at({x, y, z})) {
                    sums.add(kernels::sumWalls(*block, {alongX.from(x), alongY.from(y), alongZ.from(z)}),
                             Eigen::Vector3d(x, y, z) + toMiddle);
                }
            }
        }
    }
    if (sums.mass == 0) {
        return {};
    }
    constexpr double kMassOfHit = kHit * kernels::kFullWeight * kernels::kFullWeight * kernels::kFullWeight;
    const Eigen::Vector3d mean = sums.first / sums.mass;
    return {.hits = sums.mass / kMassOfHit,
            .centroid = centre + WorldVector(mean * resolution),
            .scatter = (sums.second / sums.mass - mean * mean.transpose()) * (resolution * resolution)};
}

} // namespace cenote::map
