#include "core/map/census.h"
#include "tests/harness/suite.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;

class LocalizationTest : public QObject {
    Q_OBJECT

    /// The worst fault there is: a position far off, and shown as good.
    static double worstErrorShownAsGood(const Trial& trial, std::size_t firstFrame = 0) {
        double worst = 0;
        for (const Estimate& estimate : trial.snapshot().track.since(firstFrame)) {
            worst =
                std::max(worst, estimate.quality == Quality::Good ? trial.errorOf(estimate.time, estimate.pose) : 0);
        }
        return worst;
    }

    /// A bare passage, with no end in sight, in which every place looks like the next.
    static simulation::Scenario passage(double start, double end) {
        using namespace simulation;
        Scenario scenario{.world = boxWorld(1000, 6, 6), .route = Route({start, 0, 3}).goTo({end, 0, 3}, 0.4)};
        for (PencilBeam& beam : scenario.vehicle.beams) {
            beam.maxRange = 10;
        }
        return scenario;
    }

private slots:
    void theVehicleIsFoundFromAnyGuess_data() {
        QTest::addColumn<double>("offset");
        QTest::addColumn<double>("spread");
        QTest::newRow("exact") << 0.0 << 0.0;
        QTest::newRow("rough") << 3.0 << 2.0;
        QTest::newRow("none") << 300.0 << 1000.0;
        QTest::newRow("wrong, and sure of it") << 6.0 << 0.0;
    }

    void theVehicleIsFoundFromAnyGuess() {
        QFETCH(double, offset);
        QFETCH(double, spread);
        Trial trial(roomScenario(), Trial::quick(Mode::Localize), roomMap());
        VehicleProfile told = simulation::simulate(roomScenario())->description().vehicle;
        told.start.north += offset;
        told.start.spread = spread;
        trial.tell(told);
        const Snapshot end = trial.playTo(40).snapshot();
        QVERIFY2(end.estimate.quality == Quality::Good, qPrintable(trial.events()));
        CENOTE_COMPARE_NEAR(worstErrorShownAsGood(trial), 0, 0.25);
        QVERIFY(end.map.blocksChangedFrom(roomMap()).empty());

        // With hindsight, even the start is right.
        const TimedPose first = trial.estimator->survey().track.front();
        CENOTE_COMPARE_NEAR(trial.errorOf(first.time, first.pose), 0, 0.8);
    }

    void aBadPoseIsCalledLostAndAGoodOneRecovers_data() {
        QTest::addColumn<double>("north");
        QTest::addColumn<double>("east");
        QTest::newRow("inside rock") << -3.0 << 7.0;
        QTest::newRow("1 km off") << 1000.0 << 0.0;
        QTest::newRow("elsewhere in the water") << -6.0 << -2.0;
    }

    void aBadPoseIsCalledLostAndAGoodOneRecovers() {
        QFETCH(double, north);
        QFETCH(double, east);
        Trial trial(roomScenario());
        trial.playTo(60).estimator->apply(SetPose{north, east, 0});
        const Snapshot set = trial.snapshot();
        QVERIFY(set.estimate.quality != Quality::Good);
        double seconds = 60;
        while (trial.estimate().quality != Quality::Lost && seconds < 80) {
            trial.playTo(++seconds);
        }
        const Snapshot lost = trial.snapshot();
        QVERIFY(lost.estimate.quality == Quality::Lost);
        QVERIFY(lost.estimate.covariance.trace() > 10);
        QVERIFY(lost.map.blocksChangedFrom(set.map).empty());
        double total = 0;
        for (const ParticleView& particle : lost.particles) {
            total += particle.weight;
        }
        CENOTE_COMPARE_NEAR(total, 1, 1e-9);

        const WorldVector truth = trial.truthAt(lost.estimate.time).position;
        trial.estimator->apply(SetPose{truth.x() + 0.1, truth.y(), 0});
        QVERIFY(trial.playTo(seconds + 10).estimate().quality == Quality::Good);
        QVERIFY(trial.estimate().mode == Mode::Slam);
        CENOTE_COMPARE_NEAR(worstErrorShownAsGood(trial), 0, 0.25);
    }

    void aVehicleCarriedOffNoticesStopsDrawingAndFindsItself() {
        // The DVL reports a current that is not there, and so carries the estimate 4 m away.
        Trial trial(roomScenario());
        trial.playTo(150).playTo(152, [](Measurement& measurement) {
            if (auto* reading = std::get_if<VelocityReading>(&measurement.reading)) {
                reading->velocity.x() += 2;
            }
            return true;
        });
        trial.playToEnd();
        CENOTE_VERIFY_CONTAINS(trial.events(), "Position lost");
        CENOTE_VERIFY_CONTAINS(trial.events(), "Position found");
        QVERIFY(trial.estimate().quality == Quality::Good);
        CENOTE_COMPARE_NEAR(worstErrorShownAsGood(trial, 156), 0, 0.25);

        const std::size_t walls = map::takeCensus(trial.estimator->survey().map).wallCells;
        QVERIFY(walls < map::takeCensus(Trial(roomScenario()).playToEnd().estimator->survey().map).wallCells);
    }

    void theOperatorCanAskForASearchAndChangeTheMap() {
        Trial trial(roomScenario(), Trial::quick(Mode::DeadReckoning));
        trial.playTo(100).estimator->apply(SetPrior{roomMap()});
        trial.estimator->apply(Trial::quick(Mode::Localize));
        trial.estimator->apply(SearchMap{});
        QVERIFY(trial.estimate().quality == Quality::Lost);
        QVERIFY(trial.playTo(120).estimate().quality == Quality::Good);
        CENOTE_COMPARE_NEAR(trial.error(), 0, 0.2);
    }

    void aPlaceThatLooksLikeOthersIsNotGuessedAt() {
        const map::EvidenceGrid prior = Trial(passage(0, 60)).playToEnd().estimator->survey().map;
        Trial trial(passage(20, 35), Trial::quick(Mode::Localize), prior);
        trial.estimator->apply(SearchMap{});
        for (const Estimate& estimate : trial.playToEnd().snapshot().track.all()) {
            QVERIFY2(estimate.quality == Quality::Lost, qPrintable(trial.events()));
        }
    }

    void aBarePassageNeitherHoldsTheVehicleBackNorMakesItSure() {
        simulation::Scenario scenario = passage(0, 100);
        scenario.vehicle.noise.velocity = 0.05;
        Trial trial(scenario);
        const Snapshot end = trial.playToEnd().snapshot();
        CENOTE_COMPARE_NEAR(end.estimate.pose.position.x(), 100, 1.5);
        QVERIFY(trial.error() < 3 * std::sqrt(end.estimate.covariance.trace()));
    }
};

CENOTE_SUITE(LocalizationTest)

} // namespace cenote::tests

#include "localization_test.moc"
