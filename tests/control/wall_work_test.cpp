#include "tests/control/manoeuvres.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace control;
using namespace dive;
using namespace simulation;

class WallWorkTest : public QObject {
    Q_OBJECT

private slots:
    void theWallIsApproachedAndFollowed_data() {
        QTest::addColumn<QString>("vehicle");
        QTest::addColumn<int>("seed");
        for (const int seed : {1, 2, 3}) {
            QTest::addRow("array %d", seed) << "tank" << seed;
            QTest::addRow("scanning sonar %d", seed) << "pond" << seed;
        }
    }

    void theWallIsApproachedAndFollowed() {
        QFETCH(QString, vehicle);
        QFETCH(int, seed);
        const WallTrial trial = flyWallTrial(vehicle.toStdString(), seed);
        QVERIFY2(trial.finished, qPrintable(trial.events));
        CENOTE_COMPARE_NEAR(trial.approachSeconds, 0, 30);
        CENOTE_COMPARE_NEAR(trial.overshoot, 0, 0.1);
        CENOTE_COMPARE_NEAR(trial.followSeconds, 0, 60);
        CENOTE_COMPARE_NEAR(trial.standoffError, 0, 0.15);
        CENOTE_COMPARE_NEAR(trial.travelled, 5, 0.3);
        CENOTE_COMPARE_NEAR(trial.depthError, 0, 0.1);
        CENOTE_COMPARE_NEAR(trial.headingError.radians(), 0, 0.1);
    }

    void theAngleAndTheBearingAreKept() {
        Sortie sortie(scenarioWith("tank", {3, 0, 4}, {ApproachWall{2.5, degrees(90), degrees(-90)}, FollowWall{-2, 2}},
                                   boxWorld(20, 16, 12)));
        CENOTE_VERIFY_FINISHES(sortie);
        CENOTE_COMPARE_NEAR(sortie.distanceTo({1, -5.5, 6}), 0, 0.3);
        CENOTE_COMPARE_NEAR(sortie.vehicle().pose().attitude.yaw.degrees(), 0, 4);
        QCOMPARE(sortie.status().askedClearance, 1.5);
    }

    void aSlopingWallIsFollowedDownAtItsDistance() {
        const WorldVector inward = directionOf<WorldFrame>({}, degrees(-30));
        const World slope([=](const WorldVector& point) { return std::min(8 - point.dot(inward), 30 - point.z()); });
        Sortie sortie(scenarioWith("tank", {0, 0, 6}, {ApproachWall{2.5}, FollowWall{0, 4}}, slope));
        CENOTE_VERIFY_FINISHES(sortie);
        CENOTE_COMPARE_NEAR(slope.clearanceAt(sortie.position()), 2.5, 0.15);
        CENOTE_COMPARE_NEAR(sortie.position().z(), 10, 0.15);
    }

    void aWallIsSurveyedInPasses() {
        Sortie sortie(scenarioWith("tank", {5, 0, 3}, {ApproachWall{2}, SurveyWall{4, 3, 2}}));
        int crossings = 0;
        bool wasRight = false;
        CENOTE_VERIFY_FINISHES(
            sortie, [&] { crossings += std::exchange(wasRight, arcOf(sortie) > 2) != (arcOf(sortie) > 2) ? 1 : 0; });
        QCOMPARE(crossings, 3);
        CENOTE_COMPARE_NEAR(sortie.position().z(), 6, 0.2);
        CENOTE_COMPARE_NEAR(arcOf(sortie), 4, 0.4);
    }

    void theFloorStopsWallWork() {
        Sortie sortie(scenarioWith("tank", {5, 0, 7}, {ApproachWall{2}, FollowWall{0, 9}}));
        QVERIFY(!sortie.flyToEnd());
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Holding at step 2 (follow-wall)");
        QVERIFY(sortie.vehicle().scrapes().nearest > 0.5);
    }

    void withNoWallTheFailsafeHolds() {
        Scenario scenario = scenarioWith("tank", {0, 0, 5}, {ApproachWall{2}}, boxWorld(1000, 1000, 12));
        // A DVL that looks forward needs a wall to lock on.
        scenario.vehicle.dvl.attitude = {};
        Sortie sortie(scenario);
        QVERIFY(!sortie.flyToEnd());
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Holding, because the sonar finds no wall.");
        CENOTE_COMPARE_NEAR(sortie.distanceTo({0, 0, 5}), 0, 0.3);
    }

    void followingResumesFromWhereTheVehicleWasMovedTo() {
        Sortie sortie(scenarioWith("tank", {6, -6, 5}, {ApproachWall{2}, FollowWall{8}}, boxWorld(20, 40, 12)));
        QVERIFY(sortie.flyToStep(1));
        sortie.fly(15).order(Action::Pause).fly(5).drive({.forward = -1}, 25).fly(10);
        const WorldVector moved = sortie.position();
        CENOTE_COMPARE_NEAR(moved.x(), 3, 0.3);

        sortie.order(Action::Resume);
        double fastest = 0;
        WorldVector before;
        double hardest = 0;
        CENOTE_VERIFY_FINISHES(sortie, [&] {
            fastest = std::max(fastest, sortie.speed());
            hardest = std::max(
                hardest,
                (std::exchange(before, sortie.vehicle().velocity()) - sortie.vehicle().velocity()).norm() / 0.1);
        });
        CENOTE_COMPARE_NEAR(fastest, 0.2, 0.03);
        CENOTE_COMPARE_NEAR(hardest, 0, 0.2);
        CENOTE_COMPARE_NEAR(sortie.position().x(), moved.x(), 0.2);
        CENOTE_COMPARE_NEAR(sortie.position().y(), 2, 0.7);
    }

    void followingIgnoresChangesOfModeAndOfPosition() {
        Sortie sortie(scenarioWith("tank", {5, 0, 5}, {ApproachWall{2}, FollowWall{8}}));
        QVERIFY(sortie.flyToStep(1));
        double worst = 0;
        const auto watch = [&] { worst = std::max(worst, std::abs(standoffOf(sortie) - 2)); };
        sortie.fly(8, watch).navigator().apply(Settings{.mode = Mode::DeadReckoning, .resolution = 0.25});
        sortie.fly(8, watch).navigator().apply(navigation::SetPose{1, -3, 0.1});
        CENOTE_VERIFY_FINISHES(sortie, watch);
        CENOTE_COMPARE_NEAR(worst, 0, 0.15);
        CENOTE_COMPARE_NEAR(arcOf(sortie), 8, 0.4);
    }
};

CENOTE_SUITE(WallWorkTest)

} // namespace cenote::tests

#include "wall_work_test.moc"
