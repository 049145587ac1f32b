#include "tests/devices/ardusub.h"

namespace cenote::tests {

using namespace devices::mavlink;

class HelmTest : public QObject {
    Q_OBJECT

    static inline const dive::Demand kForward{{0.5, -0.25, 0.1}, degrees(9)};

    static dive::Demand lastDemand(const Bench& bench) {
        const auto isDemand = [](const dive::Command& command) {
            return std::holds_alternative<dive::Demand>(command);
        };
        return std::get<dive::Demand>(*std::find_if(bench.obeyed.rbegin(), bench.obeyed.rend(), isDemand));
    }

    static bool isStill(const Bench& bench) {
        return lastDemand(bench).velocity.norm() == 0 && lastDemand(bench).turnRate == Angle();
    }

    /// Anything under the pilot's id, or any order but a request for data.
    static bool hasPiloted(const Bench& bench) {
        return std::ranges::any_of(bench.sent, [](const std::string& packet) {
            const Frame frame = frameOf(packet);
            const auto order = frame.as<CommandLong>();
            return frame.sender.system == 255 || frame.as<ManualControl>() || frame.as<SetPositionTargetLocalNed>() ||
                   (order && order->order != Order::SetMessageInterval);
        });
    }

    /// Armed, and going forward in GUIDED.
    static Bench underWay() {
        Bench bench = ardusubBench();
        bench.sense(dive::VelocityReading());
        bench.command(kForward);
        bench.command(dive::Arming{true});
        bench.command(kForward);
        return bench;
    }

private slots:
    void aWatcherSendsNothingThatPilots() {
        Bench bench = ardusubBench({{"send_pose", "true"}});
        bench.command(dive::SonarSetup());
        for (const devices::Request& request :
             std::vector<devices::Request>{devices::Release(), devices::ZeroDepth(), devices::PoseEstimate(),
                                           devices::MissionUpload{{{dive::Waypoint()}}}}) {
            bench.request(request);
        }
        bench.wait(20s);
        bench.close();
        bench.open();
        bench.wait(2s);
        QVERIFY(sentBy<Heartbeat>(bench).size() > 20);
        QVERIFY(!hasPiloted(bench) && bench.obeyed.empty() && !bench.driver->autopilot()->commanded);
    }

    void commandsAreNotSavedForAnAutopilotThatIsNotHeard() {
        Bench bench("mavlink");
        bench.plugIn();
        bench.open();
        bench.command(dive::Arming{true});
        bench.command(kForward);
        bench.wait(3s);
        QVERIFY(!hasPiloted(bench));
        CENOTE_VERIFY_CONTAINS(bench.told(), "was not armed");
    }

    void onlyArduSubIsDriven() {
        Bench bench("mavlink");
        bench.open();
        bench.feed(Sender({1, 1})(Heartbeat{.type = 2, .autopilot = Heartbeat::kArduPilot}));
        bench.command(dive::Arming{true});
        bench.command(kForward);
        QVERIFY(!hasPiloted(bench) && !bench.driver->autopilot());
    }

    void aDemandDoesNotArmAndLeavesAtOnce() {
        Bench bench = ardusubBench();
        bench.sense(dive::VelocityReading());
        bench.command(kForward);
        const devices::AutopilotState state = *bench.driver->autopilot();
        QVERIFY(state.mode == "GUIDED" && state.commanded && !state.armed);
        CENOTE_COMPARE_NEAR((lastDemand(bench).velocity - kForward.velocity).norm(), 0, 1e-6);
        CENOTE_COMPARE_NEAR(lastDemand(bench).turnRate.degrees(), 9, 1e-5);
        bench.command(dive::Demand());
        QVERIFY(isStill(bench));
    }

    void theModeIsSetBeforeArming() {
        Bench bench = ardusubBench();
        bench.sent.clear();
        bench.command(dive::Arming{true});
        const auto orders = sentBy<CommandLong>(bench);
        QVERIFY(orders.size() == 2 && orders[0].order == Order::SetMode && orders[1].order == Order::Arm);
        QVERIFY(bench.driver->autopilot()->armed && bench.driver->autopilot()->mode == "ALT_HOLD");
        bench.command(dive::Arming{false});
        QVERIFY(!bench.driver->autopilot()->armed);
    }

    void aDemandThatIsNotRenewedGoesToZeroAndTheWatchdogIsStillFed() {
        Bench bench = underWay();
        bench.wait(700ms);
        QVERIFY(!isStill(bench));
        bench.wait(300ms);
        QVERIFY(isStill(bench));
        bench.wait(20s);
        QVERIFY(bench.driver->autopilot()->armed);
        for (const ManualControl& sticks : sentBy<ManualControl>(bench)) {
            QVERIFY(sticks.x == 0 && sticks.y == 0 && sticks.z == 500 && sticks.r == 0 && sticks.buttons == 0);
        }
    }

    void aDemandThatIsNoNumberIsZero() {
        Bench bench = underWay();
        bench.command(dive::Demand{{NAN, 1, 0}});
        QVERIFY(isStill(bench));
    }

    void whenGuidedIsRefusedTheSticksDriveUntilItIsGranted() {
        Bench bench = ardusubBench();
        bench.command(kForward);
        QVERIFY(bench.alarms.contains("guided") && bench.driver->autopilot()->mode == "ALT_HOLD");
        const ManualControl sticks = sentBy<ManualControl>(bench).back();
        QVERIFY(sticks.x == 500 && sticks.y == -250 && sticks.z == 400 && sticks.r == 100 && sticks.targetSystem == 1);
        bench.wait(16s, [&] {
            bench.sense(dive::VelocityReading());
            bench.command(kForward);
        });
        QVERIFY(bench.alarms.empty() && lastDemand(bench).overGround);
        bench.command(dive::Demand{.overGround = false});
        QCOMPARE(bench.driver->autopilot()->mode, "ALT_HOLD");
    }

    void releaseStopsTheVehicleAndThenSendsNothing() {
        Bench bench = underWay();
        bench.request(devices::Release());
        QVERIFY(isStill(bench));
        bench.sent.clear();
        bench.wait(5s);
        QVERIFY(!hasPiloted(bench));
        CENOTE_VERIFY_CONTAINS(bench.told(), "Lost manual control");
    }

    void anArduSubThatIsCutOffRunsOnAndThenDisarms() {
        Bench bench = underWay();
        bench.connected = false;
        bench.wait(2900ms);
        QVERIFY(!isStill(bench));
        bench.wait(200ms);
        QVERIFY(isStill(bench));
        bench.connected = true;
        bench.wait(1100ms);
        QVERIFY(!bench.driver->autopilot()->armed);
    }

    void aLostLinkEndsTheDemandAndAnyArming() {
        Bench bench = underWay();
        bench.command(dive::Arming{false});
        bench.connected = false;
        bench.command(dive::Arming{true});
        bench.wait(4s, [&] { bench.command(kForward); });
        QCOMPARE(sentBy<SetPositionTargetLocalNed>(bench).back().velocity[0], 0.0F);
        bench.sent.clear();
        bench.connected = true;
        bench.wait(3s);
        QVERIFY(!hasPiloted(bench) && !bench.driver->autopilot()->armed);
    }

    void anotherPilotIsNotFought() {
        Bench bench = underWay();
        bench.wait(500ms);
        bench.connected = false;
        bench.feed(
            Sender({1, 1})(Heartbeat{Mode::Manual, Heartbeat::kSubmarine, Heartbeat::kArduPilot, Heartbeat::kArmed}));
        bench.sent.clear();
        bench.wait(1s, [&] { bench.command(kForward); });
        QVERIFY(bench.alarms.contains("overruled") && !hasPiloted(bench));
        bench.connected = true;
        bench.request(devices::Release());
        bench.command(kForward);
        QVERIFY(bench.alarms.empty() && bench.driver->autopilot()->mode == "GUIDED");
    }
};

CENOTE_SUITE(HelmTest)

} // namespace cenote::tests

#include "helm_test.moc"
