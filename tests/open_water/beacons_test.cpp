#include "tests/harness/suite.h"
#include "tests/open_water/fields.h"

namespace cenote::tests {

using navigation::Landmark;

class BeaconsTest : public QObject {
    Q_OBJECT

    static simulation::Scenario lap(int seed = 1) {
        simulation::Scenario scenario = carriedOver(
            "transponders", {.side = 300, .targets = 0, .transponders = 4, .spacing = 150, .laps = 1}, seed);
        scenario.vehicle.noise.velocityScale = 0;
        scenario.errors = {};
        return scenario;
    }

    static simulation::Scenario surveyedLap() {
        simulation::Scenario scenario = lap();
        for (int id = 0; const WorldVector& place : scenario.transponders) {
            scenario.vehicle.beacons.push_back({dive::TargetId{++id}, place});
        }
        return scenario;
    }

    static double rmseOf(const Trial& trial, const std::vector<TimedPose>& track) {
        double sum = 0;
        for (const auto& [time, pose] : track) {
            sum += std::pow(trial.errorOf(time, pose), 2);
        }
        return std::sqrt(sum / static_cast<double>(track.size()));
    }

private slots:
    void beaconsAreFoundWithNoGuessThoughRangesReadLongAndSomeAreWild() {
        double inside = 0;
        for (int seed = 1; seed <= 3; ++seed) {
            simulation::Scenario scenario = lap(seed);
            scenario.sensing.outliers = 0.2;
            scenario.vehicle.noise.rangeScale = 0.05;
            scenario.errors.rangeScale = 0.06;
            Trial trial(scenario, {});
            const navigation::Survey survey = trial.playToEnd().estimator->survey();
            QVERIFY(trial.snapshot().method == dive::Method::Beacon);
            QCOMPARE(survey.warnings, Warnings());
            QCOMPARE(survey.landmarks.size(), 4U);
            CENOTE_COMPARE_NEAR(worstMiss(survey.landmarks, scenario.transponders), 0, 3);
            inside += scoreOf(trial).inside / 3;
        }
        CENOTE_COMPARE_NEAR(inside, 1, 0.05);
    }

    void aStraightTrackLeavesTheSideOpenAndSaysSo() {
        simulation::Scenario scenario = lap();
        scenario.transponders = {{150, 80, 25}};
        scenario.route = simulation::Route({0, 0, 10}).goTo({300, 0, 10}, 2);
        Trial trial(scenario, {});
        const navigation::Survey survey = trial.playToEnd().estimator->survey();
        CENOTE_VERIFY_CONTAINS(trial.events(), "Beacon 1 may be on either side");
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(survey.warnings.at(0)), "beacon 1 is ambiguous");
        const Landmark& beacon = survey.landmarks.at(0);
        CENOTE_COMPARE_NEAR(std::abs(beacon.position.y()), 80, 5);
        CENOTE_COMPARE_NEAR(beacon.mirror.value().y(), -beacon.position.y(), 5);
        QVERIFY(std::sqrt(beacon.covariance(1, 1)) > 80);
    }

    void surveyedBeaconsGiveLongBaselineNavigationThatSmoothingBetters() {
        simulation::Scenario scenario = surveyedLap();
        scenario.vehicle.noise.velocity = 0.4;
        Trial trial(scenario, {});
        const navigation::Survey survey = trial.playToEnd().estimator->survey();
        QCOMPARE(std::ranges::count(survey.landmarks, Landmark::Kind::SurveyedBeacon, &Landmark::kind), 4);
        CENOTE_COMPARE_NEAR(scoreOf(trial).rmse, 0, 1.2);
        CENOTE_COMPARE_NEAR(scoreOf(trial).inside, 1, 0.05);
        CENOTE_COMPARE_NEAR(rmseOf(trial, survey.track), 0, 0.85 * scoreOf(trial).rmse);
    }

    void aWrongStartIsMendedBySurveyedBeacons() {
        const simulation::Scenario scenario = surveyedLap();
        dive::VehicleProfile mistaken = scenario.vehicle;
        mistaken.start.north += 120;
        Trial trial(scenario, {});
        trial.tell(mistaken);
        trial.playTo(90);
        CENOTE_VERIFY_CONTAINS(trial.events(), "which has moved there");
        CENOTE_COMPARE_NEAR(trial.error(), 0, 2);
    }

    void aGyrosBiasIsLearned() {
        simulation::Scenario scenario = lap();
        scenario.vehicle.noise.yaw = degrees(0.01);
        scenario.vehicle.noise.step = 0.04;
        scenario.vehicle.noise.turn = degrees(0.1);
        Trial trial(scenario, {});
        // It turns dead reckoning by 24 degrees in this dive.
        const navigation::Survey survey = trial.playToEnd(asOdometry(degrees(0.01))).estimator->survey();
        CENOTE_COMPARE_NEAR(worstMiss(survey.landmarks, scenario.transponders), 0, 5);
        CENOTE_COMPARE_NEAR(scoreOf(trial).inside, 1, 0.05);
    }
};

CENOTE_SUITE(BeaconsTest)

} // namespace cenote::tests

#include "beacons_test.moc"
