#include "core/map/census.h"
#include "core/map/wall_moments.h"
#include "tests/harness/suite.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;

class SlamTest : public QObject {
    Q_OBJECT

    template <class Track>
    static double rmsError(const Trial& trial, const Track& track) {
        double sum = 0;
        for (const auto& point : track) {
            sum += std::pow(trial.errorOf(point.time, point.pose), 2);
        }
        return std::sqrt(sum / static_cast<double>(track.size()));
    }

    static bool isSame(const Snapshot& first, const Snapshot& second) {
        return first.estimate.pose.position == second.estimate.pose.position &&
               first.estimate.covariance == second.estimate.covariance && first.events.size() == second.events.size() &&
               map::takeCensus(first.map).waterCells == map::takeCensus(second.map).waterCells;
    }

private slots:
    void eachWeightingBeatsDeadReckoning_data() {
        QTest::addColumn<QString>("weighting");
        QTest::addColumn<int>("particles");
        QTest::addColumn<int>("maps");
        QTest::addColumn<double>("limit");
        QTest::newRow("planes") << "planes" << 30 << 0 << 0.15;
        QTest::newRow("planes, a map each") << "planes" << 12 << 12 << 0.15;
        QTest::newRow("planes, one particle") << "planes" << 1 << 0 << 0.15;
        QTest::newRow("range") << "range" << 100 << 0 << 0.3;
        QTest::newRow("correlation") << "correlation" << 100 << 0 << 0.3;
    }

    void eachWeightingBeatsDeadReckoning() {
        QFETCH(QString, weighting);
        QFETCH(int, particles);
        QFETCH(int, maps);
        QFETCH(double, limit);
        Settings settings{.particles = particles, .maxMaps = maps};
        assign(settings, "weighting", weighting.toStdString());
        Trial trial(roomScenario(), settings);
        const Snapshot end = trial.playToEnd().snapshot();
        const double live = rmsError(trial, end.track.all());
        CENOTE_COMPARE_NEAR(live, 0, limit);
        CENOTE_COMPARE_NEAR(rmsError(trial, trial.estimator->survey().track), 0, limit);
        QVERIFY(live < rmsError(trial, end.deadReckonedTrack.all()));
        QVERIFY(maps == 0 || end.load.maps == maps);
    }

    void aSoundDiveIsQuietAndHonest() {
        Trial trial(roomScenario(2));
        const Snapshot end = trial.playToEnd().snapshot();
        QCOMPARE(trial.events(), "");
        for (const Estimate& estimate : end.track.since(1)) {
            QVERIFY(estimate.quality == Quality::Good);
            QVERIFY(trial.errorOf(estimate.time, estimate.pose) < 3 * std::sqrt(estimate.covariance.trace()));
        }
        // The nearest wall is the floor or a side, 3 m from the centre; the surface is not a wall.
        CENOTE_COMPARE_NEAR(end.nearestWall.value(), 2, 0.3);
    }

    void theMapHasTheWallsAndWaterButNotTheSurface() {
        const map::EvidenceGrid& grid = roomMap();
        const WorldVector middle(0.05, 0.05, 3.05);
        CENOTE_COMPARE_NEAR(map::wallMoments(grid, {0, -4, 3}, 0.6).centroid.y(), -4, 0.1);
        CENOTE_COMPARE_NEAR(map::wallMoments(grid, {0, 0, 7}, 0.6).centroid.z(), 7, 0.1);
        QVERIFY(map::wallMoments(grid, {0, 0, 0}, 0.6).hits < map::wallMoments(grid, {0, 0, 7}, 0.6).hits / 20);
        QVERIFY(grid.at(grid.cellAt(middle)) < 0);
    }

    void theDvlIsCalibrated() {
        simulation::Scenario scenario = roomScenario();
        scenario.vehicle.noise = {.velocity = 0.01, .velocityScale = 0.05, .velocityAlignment = degrees(5)};
        scenario.errors = {.velocityScale = -0.06, .velocityAlignment = degrees(6)};
        const Calibration found = Trial(scenario).playToEnd().snapshot().calibration;
        CENOTE_COMPARE_NEAR(found.scale, -0.06, 0.015);
        CENOTE_COMPARE_NEAR(found.alignment.degrees(), 6, 0.8);
        QVERIFY(found.scaleSigma < 0.01 && found.alignmentSigma < degrees(1));
    }

    void theDvlsBiasIsFound() {
        simulation::Scenario scenario = roomScenario();
        scenario.vehicle.noise = {.velocity = 0.01, .velocityBias = 0.02};
        scenario.errors = {.velocityBias = {0.02, -0.01, 0}};
        const Calibration found = Trial(scenario).playToEnd().snapshot().calibration;
        CENOTE_COMPARE_NEAR((found.bias - scenario.errors.velocityBias).norm(), 0, 0.003);
    }

    void rangesFarNoisierThanStatedAreStillOfUse() {
        simulation::Scenario scenario = roomScenario();
        scenario.vehicle.noise.range = 0.2;
        Trial trial(scenario);
        VehicleProfile told = simulation::simulate(scenario)->description().vehicle;
        told.noise.range = 0.05;
        trial.tell(told);
        CENOTE_COMPARE_NEAR(rmsError(trial, trial.playToEnd().snapshot().track.all()), 0, 0.25);
        QVERIFY2(!trial.events().contains("lost"), qPrintable(trial.events()));
    }

    void theResultDependsOnTheSeedAndNotOnTheThreads() {
        const auto run = [](int seed, int threads) {
            return Trial(roomScenario(), {.particles = 40, .seed = seed, .threads = threads}).playTo(60).snapshot();
        };
        QVERIFY(isSame(run(1, 1), run(1, 4)));
        QVERIFY(!isSame(run(1, 1), run(2, 1)));
    }

    void aCheckpointIsUntouchedByWhatFollows() {
        Trial straight(roomScenario());
        Trial branched(roomScenario());
        const std::unique_ptr<Estimator> checkpoint = straight.playTo(30.5).estimator->clone();
        const Snapshot expected = straight.playTo(60).snapshot();
        straight.playTo(90);
        branched.playTo(30.5).estimator = checkpoint->clone();
        QVERIFY(isSame(branched.playTo(60).snapshot(), expected));
    }

    void sensorsMountedAnyWayGiveTheSameTrack() {
        simulation::Scenario scenario = roomScenario();
        scenario.vehicle.dvl = {{-0.8, 0.3, 0.5}, {degrees(180), degrees(20), degrees(45)}};
        scenario.vehicle.imu = {{0.2, 0, 0}, {degrees(180), {}, degrees(-90)}};
        Trial trial(scenario);
        CENOTE_COMPARE_NEAR(rmsError(trial, trial.playToEnd().snapshot().track.all()), 0, 0.15);
    }

    void coordinatesInTheMillionsLoseNothing() {
        Trial trial(roomScenario());
        VehicleProfile told = simulation::simulate(roomScenario())->description().vehicle;
        told.start.north += 4'670'000;
        trial.tell(told);
        Estimate estimate = trial.playTo(100).estimate();
        estimate.pose.position.x() -= 4'670'000;
        CENOTE_COMPARE_NEAR(trial.errorOf(estimate.time, estimate.pose), 0, 0.15);
    }

    void aPriorMapIsExtended() {
        const map::EvidenceGrid half = Trial(roomScenario(5)).playTo(30).estimator->survey().map;
        Trial trial(roomScenario(), Trial::quick(), half);
        CENOTE_COMPARE_NEAR(trial.playToEnd().error(), 0, 0.2);
        QVERIFY(map::takeCensus(trial.estimator->survey().map).wallCells > 3 * map::takeCensus(half).wallCells);
    }

    void switchingModesNeverMovesThePose() {
        Trial trial(roomScenario());
        double seconds = 40;
        for (const Mode mode :
             {Mode::DeadReckoning, Mode::Localize, Mode::Slam, Mode::Localize, Mode::DeadReckoning, Mode::Slam}) {
            const Estimate before = trial.playTo(seconds).estimate();
            trial.estimator->apply(Trial::quick(mode));
            QVERIFY(trial.estimate().pose.position == before.pose.position);
            const Estimate after = trial.playTo(seconds + 1).estimate();
            QVERIFY(after.mode == mode);
            QCOMPARE(after.particles, mode == Mode::DeadReckoning ? 1 : 16);
            QVERIFY((after.pose.position - before.pose.position).norm() < 0.4);

            const map::EvidenceGrid drawn = trial.snapshot().map;
            seconds += 8;
            QCOMPARE(trial.playTo(seconds).snapshot().map.blocksChangedFrom(drawn).empty(), mode != Mode::Slam);
        }
        CENOTE_VERIFY_CONTAINS(trial.events(), "The mode is now localize, as asked for");
    }

    void whatCannotBeDoneIsRefused() {
        CENOTE_VERIFY_CONTAINS(errorOf([] { makeEstimator({}, {.mode = Mode::Localize}); }), "needs a map");
        const auto estimator = makeEstimator({}, {});
        CENOTE_VERIFY_CONTAINS(errorOf([&] { estimator->apply(SearchMap{}); }), "no map");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { estimator->apply(SetPrior{map::EvidenceGrid()}); }), "empty");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { estimator->apply(SetPose{NAN, 0}); }), "a pose must be");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { estimator->apply(SetPose{0, 0, -1}); }), "a pose must be");
        estimator->finish();
        QVERIFY(estimator->survey().track.empty() && estimator->snapshot().events.empty());
    }
};

CENOTE_SUITE(SlamTest)

} // namespace cenote::tests

#include "slam_test.moc"
