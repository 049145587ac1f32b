#include "core/map/census.h"
#include "core/map/ray_casting.h"
#include "core/navigation/scan/scan_window.h"
#include "tests/harness/suite.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;
using simulation::Route;

class ScanSlamTest : public QObject {
    Q_OBJECT

    /// Down the hall, into the wing and back, turning all the while.
    static Route tour(double speed = 0.15, Angle spin = degrees(2)) {
        Route route({-5, 0, 2.5});
        route.spinTo({6, 0, 2.5}, speed, spin).spinTo({6, 6, 2.5}, speed, -spin).spinTo({6, 0, 2.5}, speed, spin);
        return route.spinTo({-5, 1, 2.5}, speed, -spin);
    }

    static double rmseOf(const Trial& trial) {
        const std::vector<TimedPose> track = trial.estimator->survey().track;
        double sum = 0;
        for (const auto& [time, pose] : track) {
            sum += std::pow(trial.errorOf(time, pose), 2);
        }
        return std::sqrt(sum / static_cast<double>(track.size()));
    }

    /// A quarter of a turn with one echo, 5 m to the north.
    static std::shared_ptr<const Ping> quarterTurn() {
        const Beam beam{
            .direction = {1, 0, 0}, .range = 5, .width = degrees(2), .outcome = Beam::Outcome::Wall, .flat = true};
        return std::make_shared<const Ping>(Ping{{beam}, 0.1, {}, Sweep{.turned = degrees(90)}});
    }

private slots:
    void scansHoldTheTrackThatDeadReckoningLoses() {
        Trial trial(scannedRoomScenario(tour()));
        const Snapshot end = trial.playToEnd().snapshot();
        QCOMPARE(trial.estimator->snapshot().method, dive::Method::Scan);
        CENOTE_COMPARE_NEAR(rmseOf(trial), 0, 0.25);
        QVERIFY(trial.error() < trial.errorOf(end.estimate.time, end.deadReckoned) / 2);
        QVERIFY(end.estimate.quality == Quality::Good);
    }

    void withoutADvlTheSonarTellsTheVelocity() {
        Trial trial(scannedRoomScenario(tour()));
        trial.playToEnd(Trial::without<VelocityReading>);
        CENOTE_COMPARE_NEAR(rmseOf(trial), 0, 0.6);
        CENOTE_VERIFY_CONTAINS(trial.events(), "only the sonar can tell");
    }

    void theSonarsDelayIsFound_data() {
        QTest::addColumn<double>("delay");
        QTest::newRow("early") << -0.8;
        QTest::newRow("none") << 0.0;
        QTest::newRow("late") << 1.0;
    }

    void theSonarsDelayIsFound() {
        QFETCH(double, delay);
        Trial trial(scannedRoomScenario(tour(0.15, degrees(5))));
        trial.stampScansLate(fromSeconds(delay));
        const Calibration found = trial.playToEnd().snapshot().calibration;
        CENOTE_COMPARE_NEAR(found.sonarDelay, delay, 0.3);
        QVERIFY(found.sonarDelaySigma < 0.3);
        CENOTE_COMPARE_NEAR(found.sonarDelay, delay, 2 * found.sonarDelaySigma.value());
    }

    void correctingForMotionMatters() {
        const auto errorWith = [](ScanForming forming) {
            Settings settings = Trial::quick();
            settings.scanForming = forming;
            return rmseOf(Trial(scannedRoomScenario(tour()), settings).playToEnd());
        };
        QVERIFY(2 * errorWith(ScanForming::Sliding) < errorWith(ScanForming::Uncorrected));
    }

    void anEchoIsInManyScansButFreshInOne() {
        ScanWindow window;
        const Motion north{.seconds = 1, .step = {1, 0, 0}, .stepVariance = 0.01};
        for (std::size_t pings = 1; pings < 8; ++pings) {
            window.advance(north, {}, quarterTurn());
            const FormedScan scan = window.form();
            QCOMPARE(scan.size(), std::min<std::size_t>(pings, 4));
            QCOMPARE(std::ranges::count_if(scan, [](const ScanPoint& point) { return point.fresh.has_value(); }), 1);
        }
        const FormedScan scan = window.form();
        CENOTE_COMPARE_NEAR(scan[0].beam.end().x(), 5, 1e-9);
        CENOTE_COMPARE_NEAR(scan[1].beam.end().x(), 2, 1e-9);
        CENOTE_COMPARE_NEAR(scan[1].covariance(0, 0) - scan[0].covariance(0, 0), 0.03, 1e-9);
        window.advance(north, {}, nullptr);
        QVERIFY(window.form().empty());
    }

    void aCorridorSaysNothingOfTravelAlongIt() {
        simulation::Scenario scenario = scannedRoomScenario(Route({0, 0, 2.5}).spinTo({40, 0, 2.5}, 0.2, {}));
        scenario.world = simulation::boxWorld(400, 6, 5);
        Trial trial(scenario);
        const Estimate end = trial.playToEnd().estimate();
        const WorldVector error = end.pose.position - trial.truthAt(end.time).position;
        QVERIFY(end.covariance(0, 0) > 0.5);
        CENOTE_COMPARE_NEAR(error.x(), 0, 3 * std::sqrt(end.covariance(0, 0)));
        CENOTE_COMPARE_NEAR(error.y(), 0, 0.7);
    }

    void aDiveAtTwoDepthsMapsBoth() {
        Route route({-5, 0, 1.5});
        route.spinTo({0, 0, 1.5}, 0.1, {}).spinTo({0, 0, 5.5}, 0.2, {}).spinTo({-5, 0, 5.5}, 0.1, {});
        Trial trial(scannedRoomScenario(route));
        const map::EvidenceGrid grid = trial.playToEnd().estimator->survey().map;
        for (const double depth : {1.5, 5.5}) {
            CENOTE_COMPARE_NEAR(map::castRay(grid, {-2, -1, depth}, {0, -1, 0}, 10).value_or(0), 3, 0.4);
        }
        CENOTE_COMPARE_NEAR(trial.error(), 0, 0.3);
    }

    void aProfilerAddsItsSections() {
        simulation::Scenario scenario = scannedRoomScenario(Route({-7, 0, 3}).spinTo({0, 0, 3}, 0.05, {}));
        scenario.vehicle.scanningSonar.attitude.pitch = degrees(90);
        scenario.vehicle.noise.velocity = 0.01;
        Settings settings = Trial::quick();
        settings.resolution = 0.25;
        const map::EvidenceGrid grid = Trial(scenario, settings).playToEnd().estimator->survey().map;
        const map::CellBox walls = map::takeCensus(grid).walls.value();
        CENOTE_COMPARE_NEAR(grid.centreOf(walls.highest).z(), 7, 0.6);
        int floors = 0;
        for (int step = 0; step < 20; ++step) {
            const auto down = map::castRay(grid, {-6 + step * 0.25, 0.1, 4}, {0, 0, 1}, 10);
            floors += std::abs(down.value_or(0) - 3) < 0.4 ? 1 : 0;
        }
        QVERIFY2(floors >= 8, qPrintable(QString::number(floors)));
    }
};

CENOTE_SUITE(ScanSlamTest)

} // namespace cenote::tests

#include "scan_slam_test.moc"
