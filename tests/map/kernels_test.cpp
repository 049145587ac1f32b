#include "core/map/kernels.h"

#include <hwy/targets.h>

#include "core/foundation/random.h"
#include "core/map/grid_writer.h"
#include "core/map/wall_moments.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace map;

class KernelsTest : public QObject {
    Q_OBJECT

    static kernels::Sums plainSums(const Block& block, const kernels::AxisWeights& weights) {
        kernels::Sums sums{};
        for (int index = 0; index < Block::kCells; ++index) {
            const Cell cell = Block::offsetOf(index);
            const int mass = std::max<int>(block.evidence[index], 0) * weights.x[cell.x] *
                             weights.y[cell.y * Block::kSide] * weights.z[cell.z];
            const auto [x, y, z] = cell + Cell{-kernels::kMiddle, -kernels::kMiddle, -kernels::kMiddle};
            const kernels::Sums factors{1, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z};
            for (std::size_t sum = 0; sum < sums.size(); ++sum) {
                sums[sum] += mass * factors[sum];
            }
        }
        return sums;
    }

    /// The first rounds fill the whole block, its top and its middle, which makes the sums largest.
    static Block blockFor(std::uint64_t round, Random& random) {
        constexpr std::array kFullLayers{0xFFU, 0x0FU, 0x3CU};
        Block block;
        const double density = random.uniform();
        for (int index = 0; index < Block::kCells; ++index) {
            const bool full = round < 3 && ((kFullLayers.at(round) >> Block::offsetOf(index).z) & 1U) != 0;
            const bool drawn = round >= 3 && random.chance(density * density);
            block.evidence[index] = full ? Evidence{kSurestWall} : static_cast<Evidence>(drawn ? random.bits() : 0);
        }
        return block;
    }

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void everyInstructionSetGivesThePlainResult() {
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            for (std::uint64_t round = 0; round < 100; ++round) {
                Random random{round};
                Block block = blockFor(round, random);
                const auto drawWeight = [&] {
                    return static_cast<std::int16_t>(round < 3 ? kernels::kFullWeight
                                                               : random.below(kernels::kFullWeight + 1));
                };
                alignas(16) std::array<std::int16_t, Block::kSide> alongX{};
                std::array<std::int16_t, Block::kSide * Block::kSide> alongY{};
                std::array<std::int16_t, Block::kSide> alongZ{};
                for (int row = 0; row < Block::kSide; ++row) {
                    alongX[row] = drawWeight();
                    std::fill_n(&alongY[row * Block::kSide], Block::kSide, drawWeight());
                    alongZ[row] = drawWeight();
                }
                kernels::findOccupied(block);
                for (int index = 0; index < Block::kCells; ++index) {
                    QCOMPARE(block.isOccupied(index), block.evidence[index] > 0);
                }
                const kernels::AxisWeights axes{alongX.data(), alongY.data(), alongZ.data()};
                QVERIFY2(kernels::sumWalls(block, axes) == plainSums(block, axes), hwy::TargetName(target));
            }
        }
    }

    void theMomentsOfAFloorAreThoseOfTheWindow() {
        EvidenceGrid grid(0.5);
        GridWriter writer(grid);
        for (int index = 0; index < 80 * 80; ++index) {
            writer.set({index % 80 - 40, index / 80 - 40, -3}, kHit);
        }
        const WallMoments floor = wallMoments(grid, {0.3, -0.9, -0.5}, 2);
        QVERIFY((floor.centroid - WorldVector(0.3, -0.9, -1.25)).norm() < 0.05);
        CENOTE_COMPARE_NEAR(floor.scatter(0, 0), 4, 0.3);
        CENOTE_COMPARE_NEAR(floor.scatter(2, 2), 0, 1e-9);
        QCOMPARE(wallMoments(grid, {0, 0, 20}, 2).hits, 0.0);
    }
};

CENOTE_SUITE(KernelsTest)

} // namespace cenote::tests

#include "kernels_test.moc"
