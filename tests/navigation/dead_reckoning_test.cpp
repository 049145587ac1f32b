#include <Eigen/LU>

#include "core/foundation/random.h"
#include "tests/harness/suite.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

using namespace dive;
using namespace navigation;

class DeadReckoningTest : public QObject {
    Q_OBJECT

    using Script = std::function<std::vector<Reading>(double seconds)>;

    /// Reads the script four times a second.
    static Snapshot reckon(const VehicleProfile& vehicle, int seconds, const Script& script, bool useFixes = true) {
        const auto estimator = makeEstimator(vehicle, {.mode = Mode::DeadReckoning, .useFixes = useFixes});
        for (int tick = 0; tick <= 4 * seconds; ++tick) {
            for (const Reading& reading : script(tick / 4.0)) {
                estimator->take({timeAt(tick / 4.0), reading});
            }
        }
        estimator->finish();
        return estimator->snapshot();
    }

    static std::vector<Reading> heading(Angle yaw, const VelocityReading& velocity) {
        return {AttitudeReading{{.yaw = yaw}}, velocity, DepthReading{5}};
    }

    static double missBy(const Snapshot& end, double north, double east) {
        return (end.estimate.pose.position.head<2>() - Eigen::Vector2d(north, east)).norm();
    }

    /// Chi-square with two degrees of freedom, if the covariance is honest.
    static double surpriseOf(const Snapshot& end, double north, double east) {
        const Eigen::Vector2d error = end.estimate.pose.position.head<2>() - Eigen::Vector2d(north, east);
        return error.dot(end.estimate.covariance.inverse() * error);
    }

private slots:
    void aSteadyRunIsExactAndHasARowEachSecond() {
        const Snapshot end = reckon({}, 100, [](double) { return heading(degrees(90), {{1, 0.5, 0}}); });
        CENOTE_COMPARE_NEAR(missBy(end, -50, 100), 0, 1e-6);
        QCOMPARE(end.estimate.pose.position.z(), 5.0);
        QCOMPARE(end.track.size(), 101U);
        QVERIFY(end.events.empty());
    }

    void theSpeedOfSoundScalesVelocity() {
        const Snapshot end = reckon({}, 100, [](double) {
            return std::vector<Reading>{WaterReading{1440}, AttitudeReading{}, VelocityReading{{1, 0, 0}}};
        });
        CENOTE_COMPARE_NEAR(missBy(end, 96, 0), 0, 1e-6);
    }

    void turningOnTheSpotGoesNowhereWithTheDvlOnAnArm() {
        const VehicleProfile vehicle{.dvl = {.position = {2, 0, 0}}};
        const Angle rate = degrees(6);
        const Snapshot end = reckon(vehicle, 30, [&](double now) {
            return heading(rate * now, {{0, 2 * rate.radians(), 0}});
        });
        CENOTE_COMPARE_NEAR(missBy(end, 0, 0), 0, 0.1);
    }

    void odometryMovesThenTurns() {
        const VehicleProfile vehicle{.start = {.north = 10, .yaw = degrees(90)}};
        const Snapshot end = reckon(vehicle, 3, [](double now) {
            const bool steps = now > 0 && now == std::floor(now);
            return std::vector<Reading>{steps ? OdometryReading{{2, 0, 0}, degrees(90)} : OdometryReading{}};
        });
        CENOTE_COMPARE_NEAR(missBy(end, 8, 0), 0, 1e-9);
        CENOTE_COMPARE_NEAR(end.estimate.pose.attitude.yaw.degrees(), 0, 1e-9);
    }

    void wildAndUnlockedReadingsAreNotMotionButASuddenTurnIs() {
        const Snapshot end = reckon({}, 100, [](double now) {
            if (now == 20 || now == 20.25) {
                return heading({}, {{now == 20 ? 9.0 : -4.0, 3, 0}});
            }
            return now >= 30 && now < 31 ? heading({}, {{5, 5, 0}, false})
                                         : heading({}, {{now <= 50 ? 1.0 : -1.0, 0, 0}});
        });
        CENOTE_COMPARE_NEAR(missBy(end, 0.25, 0), 0, 1e-6);
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(end.events.all().at(0).text), "wild readings");
    }

    void theInertialVelocityBridgesLostLock() {
        // The vehicle turns back while it has no lock, which holding the last velocity would miss by 60 m.
        const VehicleProfile vehicle{.noise = {.velocity = 0.003}};
        Random random{1};
        const Snapshot end = reckon(vehicle, 600, [&](double now) {
            const double speed = 0.3 * std::clamp((400 - now) / 5, -1.0, 1.0);
            const bool locked = now < 300 || now > 500;
            auto readings = heading({}, {{speed + 0.003 * random.normal(), 0.003 * random.normal(), 0}, locked});
            readings.emplace_back(InertialReading{{speed + 0.4 + 0.001 * now, -0.2 - 0.0005 * now, 0}});
            return readings;
        });
        CENOTE_COMPARE_NEAR(missBy(end, 60, 0), 0, 0.3);
        QVERIFY(surpriseOf(end, 60, 0) < 9.21);
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(end.events.all().at(0).text), "The inertial velocity stands in");
    }

    void aSilentDvlIsNoticedWithinThreeSecondsAndTheDoubtGrows() {
        const auto run = [](int seconds) {
            return reckon({}, seconds, [](double now) {
                return now <= 20 ? heading({}, {{0.5, 0, 0}})
                                 : std::vector<Reading>{AttitudeReading{}, DepthReading{5}};
            });
        };
        QVERIFY(run(23).healthOf(Sensor::Dvl) == Health::Stale);
        const Snapshot late = run(60);
        QVERIFY(late.estimate.quality == Quality::Uncertain);
        QVERIFY(surpriseOf(late, 20, 0) < 9.21); // It may have stopped after twenty more seconds.
    }

    void theCovarianceIsHonestEvenIfTheProfileIsNot_data() {
        QTest::addColumn<double>("statedNoise");
        QTest::newRow("right") << 0.2;
        QTest::newRow("ten times too small") << 0.02;
    }

    void theCovarianceIsHonestEvenIfTheProfileIsNot() {
        QFETCH(double, statedNoise);
        const VehicleProfile vehicle{.noise = {.velocity = statedNoise, .velocityScale = 0.02}};
        constexpr int kRuns = 150;
        double sum = 0;
        for (std::uint64_t seed = 0; seed < kRuns; ++seed) {
            Random random{seed};
            const double scale = 1 + 0.02 * random.normal();
            const auto script = [&](double) {
                return heading({}, {{0.5 / scale + 0.2 * random.normal(), 0.2 * random.normal(), 0}});
            };
            sum += surpriseOf(reckon(vehicle, 200, script), 100, 0);
        }
        CENOTE_COMPARE_NEAR(sum / kRuns, 2, 0.5);
    }

    void fixesHoldTheDriftAndWildOnesDoNot() {
        const GeoPoint origin{degrees(42.2), degrees(3.1)};
        const VehicleProfile vehicle{.start = {.origin = origin}, .noise = {.velocityScale = 0.1}};
        const Script script = [&](double now) {
            auto readings = heading({}, {{0.9, 0, 0}});
            readings.emplace_back(FixReading{toGeographic(origin, {now, now == 199 ? 500.0 : 0.0, 0})});
            return readings;
        };
        const Snapshot end = reckon(vehicle, 200, script);
        CENOTE_COMPARE_NEAR(missBy(end, 200, 0), 0, 0.3);
        CENOTE_COMPARE_NEAR(end.calibration.scale, 1 / 0.9 - 1, 0.005);
        CENOTE_COMPARE_NEAR(missBy(reckon(vehicle, 200, script, false), 180, 0), 0, 1e-6);
    }

    void fixesThatAgreeOverruleAWrongStart() {
        const GeoPoint origin{degrees(42.2), degrees(3.1)};
        const Snapshot end = reckon({.start = {.origin = origin}}, 20, [&](double) {
            auto readings = heading({}, {});
            readings.emplace_back(FixReading{toGeographic(origin, {300, -40, 0})});
            return readings;
        });
        CENOTE_COMPARE_NEAR(missBy(end, 300, -40), 0, 0.01);
    }
};

CENOTE_SUITE(DeadReckoningTest)

} // namespace cenote::tests

#include "dead_reckoning_test.moc"
