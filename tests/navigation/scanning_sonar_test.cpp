#include "core/foundation/random.h"
#include "core/map/census.h"
#include "core/map/ray_casting.h"
#include "tests/harness/suite.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;

class ScanningSonarTest : public QObject {
    Q_OBJECT

    /// Ringing, speckle and, if there is a wall, its echo and a weaker ghost at twice the range.
    static ScanReading scanOf(Angle angle, std::optional<double> wall, Random& random) {
        ScanReading scan{angle, 20, std::vector<std::uint8_t>(200)};
        for (std::size_t bin = 0; bin < scan.bins.size(); ++bin) {
            const double range = (static_cast<double>(bin) + 0.5) / 10;
            const auto echoFrom = [&](double face) { return range > face && range < face + 0.5 ? 1 : 0; };
            const double echoes = wall ? 120 * echoFrom(*wall) + 50 * echoFrom(2 * *wall) : 0;
            scan.bins[bin] =
                static_cast<std::uint8_t>(std::min(255.0, 230 * std::exp(-2 * range) + random.uniform(0, 20) + echoes));
        }
        return scan;
    }

    /// A still sonar, off the centre of a 12 by 8 m box, fires `beams` in a turn that takes `seconds`.
    static Snapshot sweep(const Mounting& mounting, int beams, double seconds, int turns = 1) {
        const simulation::World box = simulation::boxWorld(12, 8, 10);
        const auto estimator = makeEstimator({.scanningSonar = mounting}, Trial::quick());
        Random random{1};
        for (int beam = 0; beam < beams * turns; ++beam) {
            const Angle angle = degrees(360.0 * beam / beams);
            const WorldVector direction((mounting.rotation() * directionOf<SensorFrame>(angle)).plain());
            const auto wall = box.castRay(WorldVector(mounting.position.plain()) + WorldVector(2, 1, 5), direction, 20);
            estimator->take({timeAt(seconds * beam / beams), scanOf(angle, wall, random)});
        }
        estimator->finish();
        return estimator->snapshot();
    }

    static QString textOf(const Snapshot& snapshot) { return QString::fromStdString(snapshot.events.back().text); }

private slots:
    void anyMountingGivesTheSameWalls_data() {
        QTest::addColumn<double>("roll");
        QTest::addColumn<double>("yaw");
        QTest::newRow("upright") << 0.0 << 0.0;
        QTest::newRow("turned") << 0.0 << 125.0;
        QTest::newRow("upside down") << 180.0 << -40.0;
    }

    void anyMountingGivesTheSameWalls() {
        QFETCH(double, roll);
        QFETCH(double, yaw);
        const Snapshot end = sweep({{0.4, 0.1, 0.05}, {degrees(roll), {}, degrees(yaw)}}, 400, 8, 3);
        const auto rangeTo = [&](double north, double east) {
            return map::castRay(end.map, {0.01, 0.01, 0.05}, {north, east, 0}, 30).value_or(0);
        };
        CENOTE_COMPARE_NEAR(rangeTo(1, 0), 4, 0.2);
        CENOTE_COMPARE_NEAR(rangeTo(-1, 0), 8, 0.2);
        CENOTE_COMPARE_NEAR(rangeTo(0, 1), 3, 0.2);
        CENOTE_COMPARE_NEAR(rangeTo(0, -1), 5, 0.2);
        QVERIFY(end.estimate.pose.position.norm() < 0.01);
        CENOTE_VERIFY_CONTAINS(textOf(end), "taken to be still");
    }

    void sweepsOfAnySizeAreTaken() {
        const Snapshot dense = sweep({}, 6400, 0);
        CENOTE_VERIFY_CONTAINS(textOf(dense), "thinned to 256");
        QCOMPARE(dense.beams.size(), 256U);
        QVERIFY(map::takeCensus(dense.map).wallCells > 150);
        QCOMPARE(sweep({}, 1, 1).beams.size(), 1U);
        QCOMPARE(sweep({}, 0, 1).pings, 0U);
    }
};

CENOTE_SUITE(ScanningSonarTest)

} // namespace cenote::tests

#include "scanning_sonar_test.moc"
