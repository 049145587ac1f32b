#include "core/map/beam_insertion.h"

#include "core/geometry/pose.h"
#include "core/map/census.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace map;

class BeamInsertionTest : public QObject {
    Q_OBJECT

    static void insertEcho(EvidenceGrid& grid, const Cone& cone) {
        GridWriter writer(grid);
        insertWater(writer, cone);
        insertWall(writer, cone);
    }

    /// A level sweep in a round room of 8 m, with a diver 3 m off if asked.
    static void sweep(EvidenceGrid& grid, bool withDiver) {
        for (int angle = -180; angle < 180; angle += 2) {
            const double range = withDiver && std::abs(angle) <= 6 ? 3 : 8;
            insertEcho(grid, {{0, 0, 2.05}, directionOf<WorldFrame>(degrees(angle)), range, degrees(2), 0.2, true});
        }
    }

    static int wallsWithin(const EvidenceGrid& grid, double radius) {
        int count = 0;
        grid.forEachBlock([&](Cell corner, const Block& block) {
            for (int index = 0; index < Block::kCells; ++index) {
                const double distance = grid.centreOf(corner + Block::offsetOf(index)).head<2>().norm();
                count += block.isOccupied(index) && distance < radius ? 1 : 0;
            }
        });
        return count;
    }

private slots:
    void anEchoGivesWaterInItsConeAndWallOnItsCap_data() {
        QTest::addColumn<double>("azimuth");
        QTest::addColumn<double>("elevation");
        QTest::newRow("north") << 0.0 << 0.0;
        QTest::newRow("south-west and up") << 235.0 << 20.0;
        QTest::newRow("nearly down") << 40.0 << -80.0;
    }

    void anEchoGivesWaterInItsConeAndWallOnItsCap() {
        QFETCH(double, azimuth);
        QFETCH(double, elevation);
        const WorldVector origin(1.01, -2.02, 3.03);
        const auto along = [&](double range, double offAxis) {
            return origin + directionOf<WorldFrame>(degrees(azimuth), degrees(elevation + offAxis)) * range;
        };
        EvidenceGrid grid(0.1);
        insertEcho(grid, {origin, along(1, 0) - origin, 10, degrees(8), 0.3});
        const auto at = [&](double range, double offAxis) { return grid.at(grid.cellAt(along(range, offAxis))); };
        QVERIFY(at(8, 0) < 0 && at(8, 2) < 0 && at(8, -2) < 0);
        QVERIFY(at(8, 7) == 0 && at(9.85, 0) == 0 && at(10.3, 0) == 0);
        QVERIFY(at(10, 0) == kHit);
        QVERIFY(takeCensus(grid).wallCells > 100);
    }

    void grazingBeamsLeaveAFloor() {
        EvidenceGrid grid(0.1);
        {
            GridWriter writer(grid);
            for (int north = 0; north < 200; ++north) {
                for (int east = -20; east < 20; ++east) {
                    writer.set({north, east, 50}, 2 * kHit);
                }
            }
        }
        const std::size_t floor = takeCensus(grid).wallCells;
        for (int beam = 0; beam < 600; ++beam) {
            const WorldVector direction = directionOf<WorldFrame>(degrees(beam % 11 - 5), degrees(-0.5 * (beam % 4)));
            const Cone cone{{0, 0, 4.5}, direction, 20, degrees(4), 0.2};
            GridWriter writer(grid);
            insertWater(writer, cone);
            insertSilence(writer, cone);
        }
        QVERIFY2(takeCensus(grid).wallCells >= floor * 95 / 100,
                 qPrintable(QString::number(takeCensus(grid).wallCells)));
    }

    void aDiverFadesAfterLeaving() {
        EvidenceGrid grid(0.1);
        for (int round = 0; round < 5; ++round) {
            sweep(grid, true);
        }
        QVERIFY(wallsWithin(grid, 7) > 3);
        for (int round = 0; round < 20; ++round) {
            sweep(grid, false);
        }
        QCOMPARE(wallsWithin(grid, 7), 0);
        QVERIFY(wallsWithin(grid, 9) > 400);
    }

    void silenceDrawsNothingAndWearsAwayWhatIsGone() {
        EvidenceGrid grid(0.1);
        const Cone cone{{0.05, 0.05, 0.05}, {1, 0, 0}, 20, degrees(2), 0.2};
        GridWriter writer(grid);
        insertSilence(writer, cone);
        QVERIFY(grid.empty());

        writer.set({30, 0, 0}, 2 * kHit);
        insertSilence(writer, cone);
        QVERIFY(grid.at({30, 0, 0}) > 0);
        for (int ping = 0; ping < 10; ++ping) {
            insertSilence(writer, cone);
        }
        QCOMPARE(takeCensus(grid).wallCells + takeCensus(grid).waterCells, 0U);
    }
};

CENOTE_SUITE(BeamInsertionTest)

} // namespace cenote::tests

#include "beam_insertion_test.moc"
