#include "tests/harness/suite.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;

class SensorFailureTest : public QObject {
    Q_OBJECT

    static BeamHealth healthOfBeam(const Trial& trial, int id) { return trial.snapshot().beams.at(id).health; }

    static double depthSpread(const Snapshot& snapshot) {
        const auto [top, bottom] =
            std::ranges::minmax(snapshot.particles, {}, [](const ParticleView& one) { return one.position.z(); });
        return bottom.position.z() - top.position.z();
    }

private slots:
    void aSeriousFailureDropsToLocalizingWithMoreParticles_data() {
        QTest::addColumn<int>("sensor");
        QTest::addColumn<QString>("reason");
        QTest::newRow("attitude") << 0 << "because the heading is not being measured";
        QTest::newRow("depth") << 1 << "because depth is not being measured";
        QTest::newRow("velocity") << 2 << "because the velocity is not being measured";
    }

    void aSeriousFailureDropsToLocalizingWithMoreParticles() {
        QFETCH(int, sensor);
        QFETCH(QString, reason);
        const std::array<Trial::Fault, 3> faults{Trial::without<AttitudeReading>, Trial::without<DepthReading>,
                                                 Trial::without<VelocityReading>};
        Trial trial(roomScenario());
        const map::EvidenceGrid drawn = trial.playTo(140).playTo(155, faults.at(sensor)).snapshot().map;
        const Snapshot failing = trial.playTo(200, faults.at(sensor)).snapshot();
        CENOTE_VERIFY_CONTAINS(trial.events(), reason);
        QVERIFY(failing.estimate.mode == Mode::Localize);
        QVERIFY2(failing.estimate.quality == Quality::Uncertain, qPrintable(trial.events()));
        QCOMPARE(failing.estimate.particles, 64);
        QVERIFY(failing.map.blocksChangedFrom(drawn).empty());

        // The sonar makes up for what is missing.
        const Pose truth = trial.truthAt(failing.estimate.time);
        CENOTE_COMPARE_NEAR((failing.estimate.pose.position - truth.position).norm(), 0, 0.3);
        CENOTE_COMPARE_NEAR((failing.estimate.pose.attitude.yaw - truth.attitude.yaw).wrapped().degrees(), 0, 6);

        const Estimate recovered = trial.playTo(215).estimate();
        QVERIFY2(recovered.mode == Mode::Slam && recovered.quality == Quality::Good, qPrintable(trial.events()));
        QCOMPARE(recovered.particles, 16);
        CENOTE_COMPARE_NEAR(trial.error(), 0, 0.3);
    }

    void losingDepthSpreadsTheParticlesInDepth() {
        Trial trial(roomScenario());
        QVERIFY(depthSpread(trial.playTo(30).snapshot()) < 0.01);
        QVERIFY(depthSpread(trial.playTo(40, Trial::without<DepthReading>).snapshot()) > 0.03);
    }

    void withoutAutomaticModeTheModeStays() {
        Trial trial(roomScenario(), {.automaticMode = false, .particles = 16});
        const Snapshot failing = trial.playTo(30).playTo(40, Trial::without<DepthReading>).snapshot();
        QVERIFY(failing.estimate.mode == Mode::Slam && failing.estimate.quality == Quality::Uncertain);
        QVERIFY(failing.healthOf(Sensor::Depth) == Health::Stale);
    }

    void theDvlsCompassStandsInForTheImu() {
        Trial trial(roomScenario());
        const auto withCompass = [&](Measurement& measurement) {
            if (auto* reading = std::get_if<VelocityReading>(&measurement.reading)) {
                const double seconds = toSeconds(measurement.time);
                reading->heading = roomScenario().route->poseAt(seconds).attitude.yaw + degrees(17);
            }
            return measurement.time < timeAt(50) || Trial::without<AttitudeReading>(measurement);
        };
        const Estimate estimate = trial.playTo(110, withCompass).estimate();
        CENOTE_VERIFY_CONTAINS(trial.events(), "The heading now comes from the DVL's compass");
        QVERIFY(estimate.mode == Mode::Slam);
        CENOTE_COMPARE_NEAR(
            (estimate.pose.attitude.yaw - trial.truthAt(estimate.time).attitude.yaw).wrapped().degrees(), 0, 1.5);
        CENOTE_COMPARE_NEAR(trial.error(), 0, 0.2);
    }

    void aSilentSonarMeansDeadReckoningUntilItReturns() {
        Trial trial(roomScenario());
        const Snapshot before = trial.playTo(130).snapshot();
        const Snapshot blind = trial.playTo(190, Trial::without<RangeReading>).snapshot();
        CENOTE_VERIFY_CONTAINS(trial.events(), "dead-reckoning, because the sonar is silent");
        QVERIFY(blind.cloudCovariance.trace() > 4 * before.cloudCovariance.trace());
        QVERIFY(!trial.snapshot().nearestWall);

        const Estimate after = trial.playToEnd().estimate();
        QVERIFY2(after.mode == Mode::Slam && after.quality == Quality::Good, qPrintable(trial.events()));
        CENOTE_COMPARE_NEAR(trial.error(), 0, 0.2);
    }

    void badBeamsAreLeftOutUntilTheyWorkAgain() {
        Trial trial(roomScenario(), Trial::quick(), roomMap());
        trial.playTo(20).playTo(110, [](Measurement& measurement) {
            auto* reading = std::get_if<RangeReading>(&measurement.reading);
            const int id = reading != nullptr ? static_cast<int>(reading->beam) : -1;
            if (id == 22) {
                reading->range.reset();
            } else if (id == 3 && reading->range) {
                *reading->range *= 0.6;
            } else if (id == 9) {
                reading->range = 1.5;
            }
            return id != 53;
        });
        QVERIFY2(healthOfBeam(trial, 22) == BeamHealth::Dead, qPrintable(trial.events()));
        QVERIFY(healthOfBeam(trial, 3) == BeamHealth::Lying && healthOfBeam(trial, 9) == BeamHealth::Lying);
        CENOTE_VERIFY_CONTAINS(trial.events(), "Beam 53 has stopped reporting");
        QVERIFY2(trial.events().count("Beam") == 4, qPrintable(trial.events()));
        QVERIFY(trial.snapshot().healthOf(Sensor::Sonar) == Health::Degraded);
        CENOTE_COMPARE_NEAR(trial.error(), 0, 0.2);

        QVERIFY(trial.playTo(180).snapshot().healthOf(Sensor::Sonar) == Health::Alive);
        QCOMPARE(trial.events().count("works again"), 4);
    }

    void aJumpOfTheClockNeitherStallsNorGoesBack() {
        Trial trial(roomScenario());
        trial.playTo(20).playTo(21, [](Measurement& measurement) {
            measurement.time -= std::chrono::seconds(5);
            return true;
        });
        trial.playTo(25, [](Measurement& measurement) {
            measurement.time += std::chrono::hours(24 * 365);
            return true;
        });
        const Snapshot end = trial.snapshot();
        QVERIFY(end.track.size() < 40);
        QVERIFY(std::ranges::is_sorted(end.track.all(), {}, &Estimate::time));
        QVERIFY(end.estimate.pose.position.allFinite() && end.estimate.covariance.allFinite());
        QVERIFY(end.estimate.quality != Quality::Good);
    }
};

CENOTE_SUITE(SensorFailureTest)

} // namespace cenote::tests

#include "sensor_failure_test.moc"
