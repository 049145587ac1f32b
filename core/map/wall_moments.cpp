#include "core/map/wall_moments.h"

#include <bit>
#include <cmath>

#include "core/map/kernels.h"

namespace cenote::map {
namespace {

/// Beyond this many standard deviations, a weight rounds to nothing.
constexpr double kWindowReach = 2.6;

/// The window along one axis, padded with zeros to whole blocks. Each weight is written `kRepeats` times.
template <int kRepeats>
struct AxisWindow {
    AxisWindow(double centre, double sigma, double ratioChange) {
        const int lowest = static_cast<int>(std::ceil(centre - 0.5 - kWindowReach * sigma));
        last = static_cast<int>(std::floor(centre - 0.5 + kWindowReach * sigma));
        firstCorner = lowest & -Block::kSide;
        std::fill_n(weights.begin(), Block::kSide * kRepeats, 0);
        std::fill_n(weights.begin() + ((last & -Block::kSide) - firstCorner) * kRepeats, Block::kSide * kRepeats, 0);

        // A Gaussian at even steps needs only two multiplications a step.
        const double falloff = -0.5 / (sigma * sigma);
        const double offset = lowest + 0.5 - centre;
        double ratio = std::exp(falloff * (2 * offset + 1));
        double weight = kernels::kFullWeight * std::exp(falloff * offset * offset);
        for (int cell = lowest; cell <= last; ++cell) {
            const auto rounded = static_cast<std::int16_t>(static_cast<int>(2 * weight + 1) >> 1);
            std::fill_n(weights.begin() + (cell - firstCorner) * kRepeats, kRepeats, rounded);
            weight *= ratio;
            ratio *= ratioChange;
        }
    }

    [[nodiscard]] const std::int16_t* from(int corner) const { return &weights[(corner - firstCorner) * kRepeats]; }

    static constexpr auto kLength = static_cast<std::size_t>(2 * kWindowReach * kWidestWindow) + 3 * Block::kSide;

    alignas(16) std::array<std::int16_t, kLength * kRepeats> weights;
    int firstCorner;
    int last;
};

/// Sums over several blocks, in cells from one origin.
struct MomentSums {
    /// `shift` is where the block's own coordinates start.
    void add(const kernels::Sums& sums, Cell shift) {
        const std::int64_t own = sums[0];
        const std::int64_t movedX = sums[1] + own * shift.x;
        const std::int64_t movedY = sums[2] + own * shift.y;
        const std::int64_t movedZ = sums[3] + own * shift.z;
        mass += own;
        x += movedX;
        y += movedY;
        z += movedZ;
        xx += sums[4] + (movedX + sums[1]) * shift.x;
        yy += sums[5] + (movedY + sums[2]) * shift.y;
        zz += sums[6] + (movedZ + sums[3]) * shift.z;
        xy += sums[7] + movedX * shift.y + std::int64_t{sums[2]} * shift.x;
        xz += sums[8] + movedX * shift.z + std::int64_t{sums[3]} * shift.x;
        yz += sums[9] + movedY * shift.z + std::int64_t{sums[3]} * shift.y;
    }

    std::int64_t mass = 0, x = 0, y = 0, z = 0, xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0;
};

/// Holds a few blocks back while they are fetched from memory, which otherwise takes longer than summing them.
template <class Visit>
class Prefetcher {
public:
    explicit Prefetcher(Visit visit) : visit_(visit) {}

    void push(Cell corner, const Block& block) {
        for (int layer = 0; layer < Block::kSide; ++layer) {
            __builtin_prefetch(&block.evidence[Block::indexOf({0, 0, layer})]);
        }
        Waiting& slot = waiting_[pushed_++ % waiting_.size()];
        if (slot.block != nullptr) {
            visit_(slot.corner, *slot.block);
        }
        slot = {corner, &block};
    }

    void drain() {
        for (std::size_t index = pushed_ - std::min(pushed_, waiting_.size()); index < pushed_; ++index) {
            const Waiting& slot = waiting_[index % waiting_.size()];
            visit_(slot.corner, *slot.block);
        }
    }

private:
    struct Waiting {
        Cell corner;
        const Block* block = nullptr;
    };

    Visit visit_;
    std::array<Waiting, 4> waiting_{};
    std::size_t pushed_ = 0;
};

/// A bit for each child of a branch that reaches into a span of keys along one axis. Children that differ only on that
/// axis are `stride` bits apart, and `first` has a bit for each child in the first row.
std::uint64_t childrenWithin(std::uint32_t corner, int shift, std::uint32_t low, std::uint32_t high, int stride,
                             std::uint64_t first) {
    const std::uint32_t from = (std::max(low, corner) - corner) >> shift;
    const std::uint32_t to = std::min((high - corner) >> shift, 3U);
    std::uint64_t bits = 0;
    for (std::uint32_t row = 0; row < 4; ++row) {
        bits |= row >= from && row <= to ? first << (row * stride) : 0;
    }
    return bits;
}

/// Visits the blocks with walls that reach into a box, going by the branches' masks.
template <class Visit>
void visitWalls(const Branch& branch, Key corner, int childShift, Key low, Key high, const Visit& visit) {
    std::uint64_t children = branch.walls & childrenWithin(corner.x, childShift, low.x, high.x, 1, 0x1111111111111111) &
                             childrenWithin(corner.y, childShift, low.y, high.y, 4, 0x000F000F000F000F) &
                             childrenWithin(corner.z, childShift, low.z, high.z, 16, 0xFFFF);
    for (; children != 0; children &= children - 1) {
        const int index = std::countr_zero(children);
        const Key childCorner = corner.childCorner(index, childShift);
        if (childShift == kLeafShift) {
            visit(childCorner.cell(), static_cast<const Leaf*>(branch.children[index])->block);
        } else {
            visitWalls(*static_cast<const Branch*>(branch.children[index]), childCorner, childShift - kShiftPerLevel,
                       low, high, visit);
        }
    }
}

} // namespace

WallMoments wallMoments(const EvidenceGrid& grid, const WorldVector& centre, double window, double height) {
    const Cell origin = grid.cellAt(centre);
    if (grid.empty() || !EvidenceGrid::reaches(origin)) {
        return {};
    }
    const double resolution = grid.resolution();
    const double sigma = std::clamp(window / resolution, 0.5, kWidestWindow);
    const double ratioChange = std::exp(-1 / (sigma * sigma));
    const AxisWindow<1> alongX(centre.x() / resolution, sigma, ratioChange);
    const AxisWindow<Block::kSide> alongY(centre.y() / resolution, sigma, ratioChange);
    const double tall = std::clamp(height / resolution, sigma, kWidestWindow);
    const AxisWindow<1> alongZ(centre.z() / resolution, tall,
                               tall > sigma ? std::exp(-1 / (tall * tall)) : ratioChange);

    const EvidenceGrid::Subtree& root = grid.root();
    const Key low = Key::of({alongX.firstCorner, alongY.firstCorner, alongZ.firstCorner});
    const Key high = Key::of({alongX.last, alongY.last, alongZ.last});
    if (high.x < root.corner.x || high.y < root.corner.y || high.z < root.corner.z) {
        return {};
    }
    const Cell toMiddle{kernels::kMiddle - origin.x, kernels::kMiddle - origin.y, kernels::kMiddle - origin.z};
    MomentSums sums;
    Prefetcher queue([&](Cell corner, const Block& block) {
        const kernels::AxisWeights weights{alongX.from(corner.x), alongY.from(corner.y), alongZ.from(corner.z)};
        sums.add(kernels::sumWalls(block, weights), corner + toMiddle);
    });
    visitWalls(*static_cast<const Branch*>(root.node), root.corner, root.shift - kShiftPerLevel, low, high,
               [&](Cell corner, const Block& block) { queue.push(corner, block); });
    queue.drain();
    if (sums.mass == 0) {
        return {};
    }
    constexpr double kMassOfHit = kHit * kernels::kFullWeight * kernels::kFullWeight * kernels::kFullWeight;
    const auto mass = static_cast<double>(sums.mass);
    const Eigen::Vector3d mean = Eigen::Vector3<std::int64_t>(sums.x, sums.y, sums.z).cast<double>() / mass;
    Eigen::Matrix3<std::int64_t> squares;
    squares << sums.xx, sums.xy, sums.xz, sums.xy, sums.yy, sums.yz, sums.xz, sums.yz, sums.zz;
    return {.hits = mass / kMassOfHit,
            .centroid = grid.centreOf(origin) + WorldVector(mean * resolution),
            .scatter = (squares.cast<double>() / mass - mean * mean.transpose()) * (resolution * resolution)};
}

} // namespace cenote::map
