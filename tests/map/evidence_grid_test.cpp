#include "core/map/evidence_grid.h"

#include <set>
#include <thread>

#include "core/foundation/random.h"
#include "core/map/census.h"
#include "core/map/compaction.h"
#include "core/map/grid_writer.h"
#include "core/map/ray_casting.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace map;

/// A grid, and a plain array that is given the same writes.
struct Twins {
    static constexpr int kWidth = 40; ///< Across the origin, and across blocks and branches.

    static Cell cellOf(int index) {
        return {index % kWidth - kWidth / 2, index / kWidth % kWidth - kWidth / 2,
                index / kWidth / kWidth - kWidth / 2};
    }

    void scribble(Random& random, int writes) {
        GridWriter writer(grid);
        for (int write = 0; write < writes; ++write) {
            // Few places, so that cells are often written again and walls vanish.
            const auto index = static_cast<int>(random.below(400) * 7919 % dense.size());
            const int change = static_cast<int>(random.below(81)) - 40;
            writer.add(cellOf(index), change);
            dense[index] = std::clamp(dense[index] + change, kSurestWater, kSurestWall);
        }
    }

    [[nodiscard]] bool agree() const {
        for (int index = 0; index < std::ssize(dense); ++index) {
            const Cell cell = cellOf(index);
            const Block* block = grid.blockAt(cell);
            const bool occupied = block != nullptr && block->isOccupied(Block::indexOf(cell));
            if (grid.at(cell) != dense[index] || occupied != (dense[index] > 0)) {
                return false;
            }
        }
        return true;
    }

    /// Tries the ray against the box of every occupied cell.
    [[nodiscard]] std::optional<double> firstWall(const WorldVector& origin, const WorldVector& direction) const {
        std::optional<double> first;
        for (int index = 0; index < std::ssize(dense); ++index) {
            if (dense[index] > 0) {
                const Eigen::Array3d middle = (grid.centreOf(cellOf(index)) - origin).array() / direction.array();
                const Eigen::Array3d half = grid.resolution() / 2 / direction.array().abs();
                const double enters = std::max((middle - half).maxCoeff(), 0.0);
                if (enters < (middle + half).minCoeff()) {
                    first = std::min(enters, first.value_or(enters));
                }
            }
        }
        return first;
    }

    EvidenceGrid grid{0.5};
    std::vector<int> dense = std::vector<int>(kWidth * kWidth * kWidth);
};

class EvidenceGridTest : public QObject {
    Q_OBJECT

    static Twins scribbled(std::uint64_t seed) {
        Random random{seed};
        Twins twins;
        twins.scribble(random, 1500);
        return twins;
    }

private slots:
    void randomCopiesWritesAndFreesMatchADenseArrayAndLeakNothing() {
        CENOTE_VERIFY_PROPERTY([](const std::vector<std::uint16_t>& moves) {
            const Twins blank;
            std::vector<Twins> all{blank};
            for (const std::uint16_t move : moves) {
                Random random{move, all.size()};
                const std::size_t chosen = random.below(all.size());
                if (move % 4 == 0 && all.size() < 5) {
                    all.push_back(all[chosen]);
                } else if (move % 4 == 1 && all.size() > 1) {
                    all.erase(all.begin() + static_cast<std::ptrdiff_t>(chosen));
                } else {
                    all[chosen].scribble(random, 30);
                }
            }
            std::vector<EvidenceGrid> grids;
            for (const Twins& twins : all) {
                RC_ASSERT(twins.agree());
                grids.push_back(twins.grid);
            }
            RC_ASSERT(blank.grid.bytesWithRelatives() == EvidenceGrid::bytesOf(grids));
            all.clear();
            grids.clear();
            RC_ASSERT(blank.grid.bytesWithRelatives() == 0U);
        });
    }

    void raysStopWhereADenseSearchDoes() {
        CENOTE_VERIFY_PROPERTY([](std::uint16_t seed) {
            const Twins twins = scribbled(seed);
            Random random{seed, 1};
            for (int ray = 0; ray < 20; ++ray) {
                // Some start outside the tree. All are aimed near a written cell, or few would hit.
                const WorldVector origin =
                    WorldVector(random.normal(), random.normal(), random.normal()) * (ray * 3 + 1);
                const Cell target = Twins::cellOf(static_cast<int>(random.below(400) * 7919 % twins.dense.size()));
                const WorldVector direction((twins.grid.centreOf(target) - origin).normalized());
                const std::optional<double> expected = twins.firstWall(origin, direction);
                const std::optional<double> found = castRay(twins.grid, origin, direction, 1000);
                RC_ASSERT(std::abs(found.value_or(-1) - expected.value_or(-1)) < 1e-6);
                RC_ASSERT(!castRay(twins.grid, origin, direction, expected.value_or(1) - 1e-3));
            }
        });
    }

    void raysAlongAnAxisHit() {
        EvidenceGrid grid(1);
        GridWriter(grid).set({-70, 0, 0}, kHit);
        QCOMPARE(castRay(grid, {0.5, 0.5, 0.5}, {-1, 0, 0}, 100), 69.5);
        QVERIFY(!castRay(grid, {0.5, 0.5, 0.5}, {0, 0, 1}, 100));
        QVERIFY(!castRay(grid, {NAN, 0, 0}, {-1, 0, 0}, 100));
    }

    void aCopyTakesNoNodesAndAWriteTakesOnePath() {
        const EvidenceGrid original = scribbled(1).grid;
        const std::size_t before = original.bytesWithRelatives();
        EvidenceGrid copy = original;
        QCOMPARE(original.bytesWithRelatives(), before);
        GridWriter(copy).set({0, 0, 0}, 99);
        QVERIFY(original.bytesWithRelatives() <= before + sizeof(Leaf) + 3 * sizeof(Branch));
        QVERIFY(copy.blocksChangedFrom(original) == std::vector{Cell{}});
    }

    void changedBlocksAreFoundAfterTheTreeGrows() {
        const EvidenceGrid original = scribbled(2).grid;
        EvidenceGrid copy = original;
        const Cell far{-80'000'000, 8'000'000, 16};
        GridWriter(copy).set(far, kHit);
        QVERIFY(copy.blocksChangedFrom(original) == std::vector{far});
        QVERIFY(original.blocksChangedFrom(copy) == std::vector{far});
    }

    void placesInTheMillionsStayApart() {
        EvidenceGrid grid(0.1);
        const WorldVector place(4'670'000.05, -2'300'000.05, 10.05);
        GridWriter(grid).set(grid.cellAt(place), kHit);
        QVERIFY(grid.at(grid.cellAt(place + WorldVector(0.1, 0, 0))) == 0);
        CENOTE_COMPARE_NEAR(castRay(grid, place - WorldVector(5, 0, 0), {1, 0, 0}, 10).value(), 4.95, 1e-6);
    }

    void copiesAreWrittenOnSeveralThreadsAtOnce() {
        const Twins original = scribbled(3);
        std::vector<Twins> copies(4, original);
        {
            std::vector<std::jthread> threads;
            threads.reserve(copies.size());
            for (std::size_t index = 0; index < copies.size(); ++index) {
                threads.emplace_back([&twins = copies[index], index] {
                    Random random{index};
                    for (int round = 0; round < 200; ++round) {
                        const EvidenceGrid held = twins.grid;
                        twins.scribble(random, 20);
                    }
                });
            }
        }
        QVERIFY(original.agree());
        QVERIFY(std::ranges::all_of(copies, &Twins::agree));
        copies.clear();
        QCOMPARE(original.grid.bytesWithRelatives(), original.grid.bytes());
    }

    void compactionKeepsWhatItPromises() {
        CENOTE_VERIFY_PROPERTY([](std::uint16_t seed) {
            const EvidenceGrid grid = scribbled(seed).grid;
            const EvidenceGrid lossless = compact(grid, Compaction::Lossless);
            const EvidenceGrid fuzzy = compact(grid, Compaction::Fuzzy);
            const EvidenceGrid thresholded = compact(grid, Compaction::Thresholded);
            for (int place = 0; place < 400; ++place) {
                const Cell cell = Twins::cellOf(place * 7919 % (Twins::kWidth * Twins::kWidth * Twins::kWidth));
                RC_ASSERT(lossless.at(cell) == grid.at(cell));
                RC_ASSERT((grid.at(cell) < 0 ? fuzzy.at(cell) < 0 : fuzzy.at(cell) == grid.at(cell)));
                RC_ASSERT((thresholded.at(cell) <=> 0) == (grid.at(cell) <=> 0));
            }
        });
    }

    void compactionSharesEqualBlocksUntilOneIsWritten() {
        EvidenceGrid grid(1);
        for (int block = 0; block < 20; ++block) {
            GridWriter(grid).add({block * Block::kSide, 0, 0}, -1 - block);
        }
        EvidenceGrid fuzzy = compact(grid, Compaction::Fuzzy);
        QCOMPARE(grid.bytes() - fuzzy.bytes(), 19 * sizeof(Leaf));
        GridWriter(fuzzy).set({0, 0, 0}, kHit);
        QCOMPARE(takeCensus(fuzzy).wallCells, 1U);
        QCOMPARE(takeCensus(fuzzy).waterCells, 19U);
    }

    void coarseningLosesNoWall() {
        const Twins twins = scribbled(4);
        const EvidenceGrid coarse = coarsen(twins.grid);
        QCOMPARE(coarse.resolution(), 1.0);
        for (int index = 0; index < std::ssize(twins.dense); ++index) {
            QVERIFY(twins.dense[index] <= 0 || coarse.at(coarse.cellAt(twins.grid.centreOf(Twins::cellOf(index)))) > 0);
        }
    }
};

CENOTE_SUITE(EvidenceGridTest)

} // namespace cenote::tests

#include "evidence_grid_test.moc"
