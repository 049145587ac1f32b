#include "tests/control/sortie.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace control;
using namespace dive;
using namespace simulation;

class ExecutiveTest : public QObject {
    Q_OBJECT

    /// Under way 20 s after its start, and 2 m from home.
    static Scenario crossing() {
        return scenarioWith("tank", {-4, 0, 4}, {Waypoint{4, 0, 6}, Waypoint{0, 4, 6}, Hold{5}});
    }

    static void loseThePosition(Sortie& sortie) {
        sortie.navigator().apply(navigation::SetPose{1000, 1000, 0});
        sortie.flyUntil([&] { return !sortie.status().failsafe.empty(); }, 20);
    }

private slots:
    void aPlanIsPausedSkippedRedoneAndAborted() {
        Sortie sortie(crossing());
        sortie.fly(20).order(Action::Pause).fly(0.1);
        QVERIFY(sortie.status().demand.velocity.isZero());
        const WorldVector paused = sortie.fly(8).position();
        CENOTE_COMPARE_NEAR(sortie.fly(20).distanceTo(paused), 0, 0.15);
        QCOMPARE(sortie.order(Action::Skip).status().step, 1U);
        QVERIFY(sortie.status().planState == PlanState::Paused);

        sortie.order(OneOff{{Waypoint{0, -2, 3}}}).flyToEnd();
        CENOTE_COMPARE_NEAR(sortie.distanceTo({0, -2, 3}), 0, 0.2);
        CENOTE_VERIFY_FINISHES(sortie.order(Action::Resume));
        CENOTE_COMPARE_NEAR(sortie.distanceTo({0, 4, 6}), 0, 0.2);

        QVERIFY(sortie.order(Action::Redo).fly(4).status().steering == Steering::Plan);
        QVERIFY(sortie.order(Action::Abort).status().planState == PlanState::Aborted);
        QCOMPARE(sortie.order(Action::Resume).status().lastRefusal, "no plan is under way");
    }

    void aBadOrderIsRefusedAndTheVehicleGoesOn() {
        Sortie sortie(crossing());
        sortie.fly(10).order(Plan{{Hold{1}, ApproachWall{0.9}}});
        CENOTE_VERIFY_CONTAINS(sortie.events(), "step 2 (approach-wall): at a distance of 0.9 m the hull");
        sortie.order(OneOff{{Waypoint{0, 0, 400}}}).order(OneOff()).order(Sticks{.turn = std::nan("")});
        CENOTE_VERIFY_CONTAINS(sortie.events(), "below the vehicle's limit of 300 m");
        QCOMPARE(sortie.status().refusals, 4U);
        CENOTE_VERIFY_FINISHES(sortie);

        Scenario bad = crossing();
        bad.plan.steps.emplace_back(ApproachWall{1});
        CENOTE_VERIFY_CONTAINS(errorOf([&] { Flight{bad}; }), "step 4 (approach-wall)");
    }

    void aDisarmedVehicleTakesNoOrderUntilItIsArmed() {
        Sortie sortie(crossing());
        sortie.fly(20).order(Action::Disarm).order(Action::Resume).drive({.forward = 1}, 2);
        QVERIFY(sortie.status().steering == Steering::Disarmed);
        QCOMPARE(sortie.status().refusals, 1U);
        QCOMPARE(sortie.status().lastRefusal, "the vehicle is disarmed");
        QVERIFY(sortie.order(Action::Arm).fly(5).status().steering == Steering::Holding);
        CENOTE_VERIFY_FINISHES(sortie.order(Action::Resume));
    }

    void sticksThatFallSilentStopTheVehicle() {
        Sortie sortie(crossing());
        sortie.order(Sticks{.starboard = 1}).fly(8, [&] { sortie.order(Sticks{.starboard = 1}); });
        CENOTE_COMPARE_NEAR(sortie.vehicle().velocity().y(), 0.2, 0.02);
        QVERIFY(sortie.fly(0.7).status().steering == Steering::Holding);
        QVERIFY(sortie.status().planState == PlanState::Paused);
        CENOTE_COMPARE_NEAR(sortie.fly(6).speed(), 0, 0.03);
    }

    void withoutAPositionItHoldsDepthRefusesReturnAndCanBeDriven() {
        Sortie sortie(crossing());
        loseThePosition(sortie.fly(30));
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Waiting, because there is no position to steer by.");
        sortie.order(Action::Hold).order(Action::Return).fly(5);
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Refused: return needs a position, and the position is lost");
        const Pose held = sortie.vehicle().pose();
        QCOMPARE(sortie.status().activity, "Holding depth and heading");
        QVERIFY(!sortie.status().demand.overGround);
        sortie.fly(3);
        CENOTE_COMPARE_NEAR(sortie.position().z(), held.position.z(), 0.1);
        CENOTE_COMPARE_NEAR((sortie.vehicle().pose().attitude.yaw - held.attitude.yaw).degrees(), 0, 2);
        CENOTE_COMPARE_NEAR(sortie.drive({.down = 1}, 6).position().z() - held.position.z(), 1, 0.2);
    }

    void aWaitEndsWhenItsCauseHasGone_data() {
        QTest::addColumn<std::vector<Fault>>("faults");
        QTest::newRow("sonar") << std::vector{Fault::Sonar};
        QTest::newRow("depth") << std::vector{Fault::Depth};
        QTest::newRow("attitude") << std::vector{Fault::Attitude};
        QTest::newRow("velocity") << std::vector{Fault::Dvl, Fault::Inertial};
    }

    void aWaitEndsWhenItsCauseHasGone() {
        QFETCH(std::vector<Fault>, faults);
        Scenario scenario = crossing();
        for (const Fault fault : faults) {
            scenario.faults.push_back({fault, timeAt(20), timeAt(60)});
        }
        Sortie sortie(scenario);
        QCOMPARE(sortie.fly(45).status().activity, "Waiting");
        const WorldVector waiting = sortie.position();
        CENOTE_COMPARE_NEAR(sortie.fly(14).distanceTo(waiting), 0, 0.5);
        CENOTE_VERIFY_FINISHES(sortie);
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Waiting, because a sensor has failed.");
        CENOTE_COMPARE_NEAR(sortie.distanceTo({0, 4, 6}), 0, 0.4);
    }

    void aWaitInVainBecomesAHold() {
        Scenario scenario = crossing();
        scenario.faults = {{Fault::Sonar, timeAt(20)}};
        Sortie sortie(scenario);
        QVERIFY(!sortie.flyToEnd());
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Holding, after waiting 180 s in vain.");
    }

    void aCutTetherStopsThePlanUntilItIsResumed() {
        Scenario scenario = crossing();
        scenario.faults = {{Fault::Tether, timeAt(20), timeAt(30)}};
        Sortie sortie(scenario);
        CENOTE_COMPARE_NEAR(sortie.fly(28).speed(), 0, 0.03);
        const WorldVector stopped = sortie.position();
        CENOTE_COMPARE_NEAR(sortie.fly(30).distanceTo(stopped), 0, 0.4);
        QCOMPARE(sortie.status().failsafe, "the vehicle has gone silent");
        CENOTE_VERIFY_FINISHES(sortie.order(Action::Resume));
        CENOTE_COMPARE_NEAR(sortie.distanceTo({0, 4, 6}), 0, 0.4);
    }

    void aLeakGetsTheResponseThatTheProfileAsksFor() {
        const auto flown = [](Response response) {
            Scenario scenario = crossing();
            scenario.vehicle.failsafes.leak = response;
            scenario.faults = {{Fault::Leak, timeAt(30)}};
            auto sortie = std::make_unique<Sortie>(scenario);
            sortie->flyToEnd();
            return sortie;
        };
        QVERIFY(flown(Response::Warn)->status().planState == PlanState::Finished);
        CENOTE_COMPARE_NEAR(flown(Response::Hold)->seconds(), 30, 0.2);
        CENOTE_COMPARE_NEAR(flown(Response::Return)->distanceTo({-4, 0, 4}), 0, 0.2);
        CENOTE_COMPARE_NEAR(flown(Response::Surface)->position().z(), 0.5, 0.15);
        QVERIFY(flown(Response::Disarm)->status().steering == Steering::Disarmed);
    }

    void eachLimitTripsItsFailsafe() {
        const auto eventsWith = [](const std::function<void(Scenario&)>& change, int particles = 16) {
            Scenario scenario = crossing();
            change(scenario);
            Sortie sortie(scenario, {.particles = particles, .resolution = 0.5});
            return sortie.fly(40).events();
        };
        CENOTE_VERIFY_CONTAINS(eventsWith([](Scenario& own) { own.sensing.enduranceHours = 0.01; }),
                               "31 Returning, because the battery is low.");
        CENOTE_VERIFY_CONTAINS(eventsWith([](Scenario& own) { own.vehicle.limits.minutes = 0.5; }),
                               "30.1 Returning, because the dive has reached its time limit.");
        CENOTE_VERIFY_CONTAINS(eventsWith([](Scenario& own) { own.vehicle.handling.tether = 4; }),
                               "Holding, because the tether is nearly all out.");
        CENOTE_VERIFY_CONTAINS(eventsWith([](Scenario&) {}, 4), "Waiting, because the filter has too few particles.");

        Scenario shallow = crossing();
        shallow.vehicle.limits.depth = 6;
        Sortie sortie(shallow);
        sortie.order(OneOff{{ApproachWall{3}, FollowWall{0, 4}}}).flyToEnd();
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Holding, because the vehicle is below its depth limit.");
        CENOTE_COMPARE_NEAR(sortie.fly(10).position().z(), 6.7, 0.2);
    }

    void aLesserFailsafeDoesNotStopAnEscape() {
        Scenario scenario = crossing();
        scenario.faults = {{Fault::Leak, timeAt(35)}, {Fault::Depth, timeAt(40)}};
        Sortie sortie(scenario);
        sortie.flyToEnd();
        CENOTE_VERIFY_CONTAINS(sortie.events(), "A sensor has failed.");
        CENOTE_COMPARE_NEAR(sortie.distanceTo({-4, 0, 4}), 0, 0.4);
    }

    void aNavigatorThatFallsSilentStopsTheVehicle() {
        Flight flight(crossing());
        const auto navigator = navigation::makeEstimator(flight.description().vehicle, {.mode = Mode::DeadReckoning});
        while (flight.advance() < timeAt(35)) {
            while (const auto measurement = flight.next()) {
                navigator->take(*measurement);
            }
            if (flight.vehicle().now() < timeAt(20)) {
                flight.see(navigator->snapshot());
            }
        }
        QCOMPARE(flight.status().failsafe, "there is no position to steer by");
        CENOTE_COMPARE_NEAR(flight.status().demand.velocity.head<2>().norm(), 0, 1e-3);
    }
};

CENOTE_SUITE(ExecutiveTest)

} // namespace cenote::tests

#include "executive_test.moc"
