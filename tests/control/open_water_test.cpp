#include "tests/control/manoeuvres.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace control;
using namespace dive;
using namespace simulation;

class OpenWaterTest : public QObject {
    Q_OBJECT

    /// A shaft, and from its foot a tunnel that runs north and then east.
    static World bentTunnel() {
        const auto tube = [](const WorldVector& point, const WorldVector& from, const WorldVector& to, double radius) {
            const double share = std::clamp((point - from).dot(to - from) / (to - from).squaredNorm(), 0.0, 1.0);
            return radius - (point - from - (to - from) * share).norm();
        };
        return World([=](const WorldVector& point) {
            return std::max({tube(point, {0, 0, -9}, {0, 0, 16}, 7), tube(point, {0, 0, 17}, {22, 0, 17}, 4.2),
                             tube(point, {22, 0, 17}, {22, 16, 17}, 4.2)});
        });
    }

    static Scenario toTheTunnelsEnd(const Step& last) {
        return scenarioWith("tank", {0, 0, 3},
                            {Waypoint{0, 0, 17, {}, {}, degrees(5)}, Waypoint{22, 0, 17}, Waypoint{22, 15, 17}, last},
                            bentTunnel());
    }

private slots:
    void waypointsAreReachedAtTheirSpeedAndYaw() {
        Sortie sortie(scenarioWith("tank", {0, 0, 3}, {Waypoint{3, 0, 5, degrees(120)}, Waypoint{-3, 1, 7, {}, 0.1}}));
        QVERIFY(sortie.flyToStep(1));
        CENOTE_COMPARE_NEAR(sortie.distanceTo({3, 0, 5}), 0, 0.2);
        CENOTE_COMPARE_NEAR(sortie.vehicle().pose().attitude.yaw.degrees(), 120, 4);
        CENOTE_COMPARE_NEAR(sortie.fly(20).speed(), 0.1, 0.02);
        CENOTE_VERIFY_FINISHES(sortie);
        CENOTE_COMPARE_NEAR(sortie.fly(5).distanceTo({-3, 1, 7}), 0, 0.15);
    }

    void stationIsKeptInACurrent() {
        CENOTE_COMPARE_NEAR(strayInCurrent("tank", 1), 0, 0.2);
        CENOTE_COMPARE_NEAR(strayInCurrent("pond", 1), 0, 0.2);
    }

    void theVehicleDoesNotJumpAfterTheEstimate() {
        Sortie sortie(scenarioWith("tank", {0, 0, 5}, {Hold{60}}), {.mode = Mode::DeadReckoning, .resolution = 0.5});
        sortie.fly(15).navigator().apply(navigation::SetPose{2, -1, 0.1});
        double worst = 0;
        CENOTE_VERIFY_FINISHES(sortie, [&] { worst = std::max(worst, sortie.distanceTo({0, 0, 5})); });
        CENOTE_COMPARE_NEAR(worst, 0, 0.15);

        // On the way to a place it goes to where that now is, and no faster.
        sortie.order(OneOff{{Waypoint{2, 2, 5}}}).fly(5).navigator().apply(navigation::SetPose{4, 0, 0.1});
        double fastest = 0;
        sortie.flyToEnd([&] { fastest = std::max(fastest, sortie.speed()); });
        CENOTE_COMPARE_NEAR(fastest, 0.2, 0.03);
        CENOTE_COMPARE_NEAR((sortie.navigator().snapshot().estimate.pose.position - WorldVector(2, 2, 5)).norm(), 0,
                            0.2);
    }

    void aWaypointByOrInRockKeepsTheClearance() {
        Sortie sortie(scenarioWith("tank", {0, 0, 5}, {Waypoint{7, 0, 5}, Waypoint{0, 0, 11}, Waypoint{-20, 0, 5}}));
        QVERIFY(!sortie.flyToEnd());
        CENOTE_VERIFY_CONTAINS(sortie.events(), "step 1 (waypoint): it stopped");
        CENOTE_VERIFY_CONTAINS(sortie.events(), "step 2 (waypoint): it stopped");
        CENOTE_VERIFY_CONTAINS(sortie.events(), "Holding at step 3 (waypoint): rock blocks the way");
        CENOTE_COMPARE_NEAR(sortie.vehicle().scrapes().nearest, 2.2, 0.2);
    }

    void aWayIsFoundRoundAPillar_data() {
        QTest::addColumn<QString>("vehicle");
        QTest::newRow("array") << "tank";
        QTest::newRow("scanning sonar") << "pond";
    }

    void aWayIsFoundRoundAPillar() {
        QFETCH(QString, vehicle);
        Sortie sortie(
            scenarioWith(vehicle.toStdString(), {-9, 0, 5}, {Hold{20}, Waypoint{9, 0, 5}}, pillarWorld(30, 3, 10)));
        CENOTE_VERIFY_FINISHES(sortie);
        CENOTE_COMPARE_NEAR(sortie.distanceTo({9, 0, 5}), 0, 0.5);
        const double clearance = sortie.vehicle().profile().handling.clearance;
        CENOTE_COMPARE_NEAR(std::min(sortie.vehicle().scrapes().nearest, clearance), clearance, 0);
    }

    void anAreaIsSurveyedInLines() {
        Sortie sortie(scenarioWith("tank", {-3, -3, 4}, {SurveyArea{-3, -3, 4, 6, 6, 3}}));
        double nearMiddle = 9;
        CENOTE_VERIFY_FINISHES(sortie, [&] { nearMiddle = std::min(nearMiddle, sortie.distanceTo({0, 0, 4})); });
        CENOTE_COMPARE_NEAR(nearMiddle, 0, 0.2);
        CENOTE_COMPARE_NEAR(sortie.distanceTo({3, 3, 4}), 0, 0.25);
    }

    void theSurfaceDoesNotStopAnAscentButACeilingDoes() {
        Sortie open(scenarioWith("tank", {0, 0, 6}, {Surface()}));
        CENOTE_VERIFY_FINISHES(open);
        CENOTE_COMPARE_NEAR(open.position().z(), 0.5, 0.15);

        Sortie roofed(toTheTunnelsEnd(Surface()));
        QVERIFY(!roofed.flyToEnd());
        CENOTE_VERIFY_CONTAINS(roofed.events(), "step 4 (surface): a ceiling stops the ascent");
        QVERIFY(roofed.vehicle().scrapes().nearest > 2);
    }

    void returnLeadsOutOfATunnelDespiteFaults() {
        Scenario scenario = toTheTunnelsEnd(Return());
        scenario.faults = {{Fault::Thruster, timeAt(100)}, {Fault::Dvl, timeAt(330), timeAt(390)}};
        Sortie sortie(scenario);
        bool retraced = false;
        CENOTE_VERIFY_FINISHES(sortie,
                               [&] { retraced = retraced || sortie.status().activity.starts_with("Retracing"); });
        QVERIFY(!retraced);
        CENOTE_COMPARE_NEAR(sortie.distanceTo({0, 0, 3}), 0, 0.4);
        QVERIFY(sortie.vehicle().scrapes().nearest > 2);
        CENOTE_VERIFY_CONTAINS(sortie.events(), "A thruster has failed");
    }

    void aSqueezeStopsAWaypointButNotTheWayBack() {
        // An hourglass that lies north and south, with a waist 4.2 m across.
        const World hourglass([](const WorldVector& point) {
            const double radius = std::min(2.1 + 0.5 * std::abs(point.x()), 7.0);
            return std::min(0.85 * (radius - std::hypot(point.y(), point.z() - 12)), 16 - std::abs(point.x()));
        });
        Sortie sortie(scenarioWith("tank", {-8, 0, 12}, {Waypoint{8, 0, 12}}, hourglass));
        QVERIFY(!sortie.flyToEnd());
        CENOTE_VERIFY_CONTAINS(sortie.events(), "rock blocks the way");
        QVERIFY(sortie.vehicle().scrapes().nearest > 1.8);

        Sortie driven(scenarioWith("tank", {-8, 0, 12}, {Hold{10}}, hourglass));
        while (driven.position().x() < 7 && driven.seconds() < 200) {
            driven.drive({.forward = 1}, 5);
        }
        QVERIFY(driven.position().x() >= 7);
        driven.order(OneOff{{Return()}}).fly(1).flyToEnd();
        QVERIFY2(driven.distanceTo({-8, 0, 12}) < 0.4, qPrintable(driven.events()));
        QVERIFY(driven.vehicle().scrapes().nearest > 0.5);
    }

    void aTetheredVehicleUnwindsItsTether() {
        Sortie sortie(
            scenarioWith("pond", {4, 0, 3},
                         {Waypoint{4, 4, 3}, Waypoint{-4, 4, 3}, Waypoint{-4, -4, 3}, Waypoint{3, -4, 3}, Return()},
                         pillarWorld(18, 2, 6)));
        QVERIFY(sortie.flyToStep(4));
        const Status::Tether wound = sortie.status().tether.value();
        CENOTE_COMPARE_NEAR(wound.paidOut, 19, 5);
        CENOTE_COMPARE_NEAR(wound.turns, 1, 0.1);

        double southmost = 0;
        CENOTE_VERIFY_FINISHES(sortie, [&] { southmost = std::min(southmost, sortie.position().x()); });
        CENOTE_COMPARE_NEAR(southmost, -4, 0.6);
        CENOTE_COMPARE_NEAR(sortie.distanceTo({4, 0, 3}), 0, 0.5);
        CENOTE_COMPARE_NEAR(sortie.status().tether->paidOut, 0, 1.5);
    }
};

CENOTE_SUITE(OpenWaterTest)

} // namespace cenote::tests

#include "open_water_test.moc"
