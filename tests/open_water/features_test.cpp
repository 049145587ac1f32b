#include "core/foundation/random.h"
#include "tests/cli/program.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"
#include "tests/open_water/fields.h"

namespace cenote::tests {

using dive::Method;

class FeaturesTest : public QObject {
    Q_OBJECT

    /// Two laps in some 37 minutes, through several submaps.
    static simulation::Scenario smallField() { return carriedOver("field", {.side = 540, .targets = 50, .laps = 2}); }

    static void addFeatureMethods() {
        QTest::addColumn<Method>("method");
        for (const Method method : {Method::Ekf, Method::Dsm, Method::DsmMultipass, Method::Cts}) {
            QTest::newRow(std::string(nameOf(method)).c_str()) << method;
        }
    }

private slots:
    void aFieldInClutterIsMappedHonestly_data() { addFeatureMethods(); }
    void aFieldInClutterIsMappedHonestly() {
        QFETCH(const Method, method);
        const simulation::Scenario scenario = smallField();
        Trial trial(scenario, {.method = method});
        const navigation::Survey survey = trial.playToEnd().estimator->survey();
        CENOTE_COMPARE_NEAR(scoreOf(trial).rmse, 0, method == Method::Ekf ? 2.5 : 5);
        CENOTE_COMPARE_NEAR(scoreOf(trial).inside, 1, 0.05);
        CENOTE_COMPARE_NEAR(static_cast<double>(survey.landmarks.size()), 49, 2);
        CENOTE_COMPARE_NEAR(worstMiss(survey.landmarks, scenario.targets), 0, 5);
        QCOMPARE(survey.track.size(), trial.snapshot().track.size());

        const std::vector<navigation::SubmapView> submaps = trial.snapshot().submaps;
        QCOMPARE(submaps.size() > 2, method != Method::Ekf);
        QCOMPARE(std::ranges::count(submaps, true, &navigation::SubmapView::active), method != Method::Ekf ? 1 : 0);
    }

    void odometryAloneWillDo_data() { addFeatureMethods(); }
    void odometryAloneWillDo() {
        QFETCH(const Method, method);
        simulation::Scenario scenario = smallField();
        scenario.vehicle.noise.yaw = degrees(0.01);
        scenario.vehicle.noise.velocity = 0.1;
        scenario.vehicle.noise.step = 0.04;
        scenario.vehicle.noise.turn = degrees(0.1);
        Trial trial(scenario, {.method = method});
        const navigation::Survey survey = trial.playToEnd(asOdometry()).estimator->survey();
        CENOTE_COMPARE_NEAR(scoreOf(trial).inside, 1, 0.05);
        CENOTE_COMPARE_NEAR(static_cast<double>(survey.landmarks.size()), 50, 3);
        CENOTE_COMPARE_NEAR(trial.error(), 0, 5);
    }

    void ctsIsNoSurerThanTheFullFilter() {
        const auto trackBy = [](Method method) {
            return Trial(smallField(), {.method = method}).playToEnd().snapshot().track.all();
        };
        const std::vector<navigation::Estimate> full = trackBy(Method::Ekf);
        const std::vector<navigation::Estimate> local = trackBy(Method::Cts);
        for (std::size_t step = 0; step < full.size(); ++step) {
            QVERIFY2(local[step].covariance.determinant() >= 0.999 * full[step].covariance.determinant(),
                     qPrintable(QString::number(step)));
        }
    }

    void idsAreKept() {
        simulation::Scenario scenario = smallField();
        scenario.sensing.targetSonar = simulation::Sensing::TargetSonar::Labelled;
        const navigation::Survey survey = Trial(scenario, {.method = Method::Cts}).playToEnd().estimator->survey();
        QVERIFY(survey.landmarks.size() > 45);
        for (const navigation::Landmark& landmark : survey.landmarks) {
            const WorldVector& truth = scenario.targets.at(static_cast<std::size_t>(landmark.id));
            CENOTE_COMPARE_NEAR((landmark.position - truth).head<2>().norm(), 0, 6);
        }
    }

    void clutterAloneMapsNothing() {
        simulation::Scenario scenario = smallField();
        scenario.targets.clear();
        scenario.sensing.clutter = 3;
        Trial trial(scenario, {});
        QCOMPARE(trial.playToEnd().estimator->survey().landmarks.size(), 0U);
        QVERIFY(trial.snapshot().method == Method::Ekf);
        QVERIFY(trial.estimate().quality == navigation::Quality::Uncertain);
    }

    void aWrongPoseIsNoticedAndMended_data() { addFeatureMethods(); }
    void aWrongPoseIsNoticedAndMended() {
        QFETCH(const Method, method);
        Trial trial(smallField(), {.method = method});
        const WorldVector place = trial.playTo(1400).estimate().pose.position;
        trial.estimator->apply(navigation::SetPose{place.x() + 40, place.y() - 30, 0.5});
        QVERIFY(trial.playTo(1402).estimate().quality == navigation::Quality::Uncertain);
        trial.playTo(1750);
        CENOTE_VERIFY_CONTAINS(trial.events(), "The position is lost");
        CENOTE_VERIFY_CONTAINS(trial.events(), "was found again");
        CENOTE_COMPARE_NEAR(trial.error(), 0, 8);
        CENOTE_COMPARE_NEAR(static_cast<double>(trial.playToEnd().estimator->survey().landmarks.size()), 50, 3);
    }

    void aRightPoseIsSoonTrusted() {
        Trial trial(smallField(), {});
        const WorldVector place = trial.playTo(1400).estimate().pose.position;
        trial.estimator->apply(navigation::SetPose{place.x() + 1, place.y(), 2});
        QVERIFY(trial.playTo(1410).estimate().quality == navigation::Quality::Good);
    }

    void aSlipThatNoSensorShowsIsNoticedAndMended() {
        Trial trial(smallField(), {});
        trial.playTo(1560);
        // For 20 s the vehicle is deaf, and its DVL says that it lies still.
        trial.playTo(1580, [](dive::Measurement& measurement) {
            if (auto* dvl = std::get_if<dive::VelocityReading>(&measurement.reading)) {
                dvl->velocity = {};
            }
            return Trial::without<dive::FeatureReading>(measurement);
        });
        trial.playTo(1850);
        CENOTE_VERIFY_CONTAINS(trial.events(), "was found again");
        CENOTE_COMPARE_NEAR(trial.error(), 0, 5);
    }

    void noReadingWithinTheLimitsMakesANumberInfinite() {
        CENOTE_VERIFY_PROPERTY([](std::uint64_t seed) {
            using namespace dive;
            Random random{seed};
            const auto oneOf = [&](std::initializer_list<double> values) {
                return values.begin()[random.below(values.size())];
            };
            VehicleProfile vehicle;
            vehicle.noise.range = vehicle.noise.step = vehicle.noise.velocity = oneOf({0, 0.1, 10});
            const std::array methods{Method::Ekf, Method::Dsm, Method::DsmMultipass, Method::Cts, Method::Beacon};
            const auto estimator = navigation::makeEstimator(
                vehicle, {.method = methods.at(random.below(methods.size())), .submapSize = oneOf({0, 1})});
            Time now;
            for (int step = 0; step < 400; ++step) {
                now += fromSeconds(oneOf({0, 0, 0, 1e-6, 0.2, 1}));
                const double range = oneOf({0, 1e-9, 5, 5, 5.1, 1e4});
                const Angle angle = degrees(oneOf({0, 0, 90, -90}));
                const TargetId id{static_cast<int>(random.below(3))};
                const std::array<Reading, 6> readings{
                    OdometryReading{{oneOf({0, 0, 0, 1, 90}), 0, 0}, angle * oneOf({0, 0, 1})},
                    FeatureReading{range, angle},
                    FeatureReading{range, angle, id},
                    BeaconReading{id, range},
                    ContactReading{range, angle, angle},
                    DepthReading{oneOf({0, 1e4})}};
                estimator->take({now, readings.at(random.below(readings.size()))});
            }
            estimator->finish();
            for (const navigation::Estimate& estimate : estimator->snapshot().track.all()) {
                RC_ASSERT(estimate.pose.position.allFinite() && estimate.covariance.allFinite());
            }
            const navigation::Survey survey = estimator->survey();
            RC_ASSERT(survey.track.back().pose.position.allFinite());
            for (const navigation::Landmark& landmark : survey.landmarks) {
                RC_ASSERT(landmark.position.allFinite() && landmark.covariance.allFinite());
            }
        });
    }

    void aCheckpointGoesOnLikeItsOriginal() {
        Trial trial(smallField(), {.method = Method::Cts});
        Trial twin(smallField(), {.mode = dive::Mode::DeadReckoning});
        twin.playTo(600).estimator = trial.playTo(600).estimator->clone();
        const navigation::Estimate end = trial.playTo(1500).estimate();
        QVERIFY(twin.playTo(1500).estimate().pose.position == end.pose.position);
        QVERIFY(twin.estimate().covariance == end.covariance);
    }

    void postsThatAScanningSonarSeesAreFeatures() {
        const std::vector<WorldVector> posts{{6, 4, 0}, {-3, 7, 0}, {10, -5, 0}, {1, -6, 0}};
        const auto clearance = [=](const WorldVector& point) {
            double nearest = 500 - point.z();
            for (const WorldVector& post : posts) {
                nearest = std::min(nearest, (point - post).head<2>().norm() - 0.25);
            }
            return nearest;
        };
        simulation::Scenario scenario = scannedRoomScenario(simulation::Route({0, 0, 30}).goTo({8, 0, 30}, 0.05));
        scenario.world = simulation::World(clearance);
        scenario.sensing.fish = 0;
        scenario.sensing.multipath = 0;
        const navigation::Survey survey = Trial(scenario, {.method = Method::Ekf}).playToEnd().estimator->survey();
        QCOMPARE(survey.landmarks.size(), posts.size());
        CENOTE_COMPARE_NEAR(worstMiss(survey.landmarks, posts), 0, 1);
    }

    void aDiveThatLacksWhatAMethodNeedsIsRefused() {
        Program program;
        program.write("still/features.csv", "time,range,bearing\n0,10,5\n1,10,5\n");
        program.write("blind/odometry.csv", "time,forward,starboard,turn\n0,0,0,0\n1,1,0,0\n");
        for (const auto& [arguments, missing] : {std::pair("blind --method cts", "features.csv"),
                                                 {"blind --method beacon", "beacons.csv"},
                                                 {"blind --method scan", "scans.csv"},
                                                 {"still --method ekf", "odometry.csv"}}) {
            const Outcome outcome = program.run(QString("map %1 --out out").arg(arguments));
            QCOMPARE(outcome.status, 1);
            CENOTE_VERIFY_CONTAINS(outcome.messages, missing);
            QVERIFY(!exists(program / "out"));
        }
    }

    void thePilotFliesASurveyByItsFeatures() {
        Program program;
        program.write("lap.toml",
                      "vehicle = 'odyssey'\n[world]\nshape = 'field'\n[field]\nside = 300\ntargets = 20\n"
                      "laps = 1\n[start]\ndepth = 10\n[sensors]\ntarget_range = 250\n");
        CENOTE_VERIFY_CONTAINS(program.run("simulate lap.toml --out dive").messages, "The plan was finished");
        CENOTE_VERIFY_RUNS(program, "convert dive --out dive.mcap");
        CENOTE_VERIFY_RUNS(program, "map dive --out first");
        CENOTE_VERIFY_RUNS(program, "map dive.mcap --out second");
        QVERIFY(program.read("first/features.csv").starts_with("id,north,east,sigma_north,sigma_east\n0,"));
        QCOMPARE(program.read("second/features.csv"), program.read("first/features.csv"));

        const std::string sightings = program.read("dive/features.csv");
        CENOTE_VERIFY_CONTAINS(program.run("map dive.mcap --out dive").messages, "is a dive's table");
        QCOMPARE(program.read("dive/features.csv"), sightings);
    }
};

CENOTE_SUITE(FeaturesTest)

} // namespace cenote::tests

#include "features_test.moc"
