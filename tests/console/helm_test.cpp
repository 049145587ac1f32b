#include <QTabWidget>

#include "app/console/sdl_part.h"
#include "core/formats/map_file.h"
#include "core/formats/profile_file.h"
#include "tests/console/plan_rig.h"

namespace cenote::tests {

using control::PlanState;
using control::Steering;

/// While it lives, the renderer's pictures never arrive, as if drawing took for ever.
class PictureBlock : public QObject {
public:
    explicit PictureBlock(const QObject& renderer) : renderer_(renderer) { qApp->installEventFilter(this); }

    bool eventFilter(QObject* watched, QEvent* event) override {
        return watched == &renderer_ && event->type() == QEvent::MetaCall;
    }

private:
    const QObject& renderer_;
};

/// A gamepad that exists only inside SDL.
class VirtualGamepad {
public:
    VirtualGamepad()
        : index_(SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                           SDL_CONTROLLER_BUTTON_MAX, 0)),
          stick_(SDL_JoystickOpen(index_)) {}
    VirtualGamepad(const VirtualGamepad&) = delete;
    VirtualGamepad& operator=(const VirtualGamepad&) = delete;

    ~VirtualGamepad() {
        SDL_JoystickClose(stick_);
        SDL_JoystickDetachVirtual(index_);
    }

    void push(SDL_GameControllerAxis axis, double share) const {
        SDL_JoystickSetVirtualAxis(stick_, axis, static_cast<Sint16>(share * SDL_JOYSTICK_AXIS_MAX));
    }

    void pressB(bool down) const { SDL_JoystickSetVirtualButton(stick_, SDL_CONTROLLER_BUTTON_B, down ? 1 : 0); }

private:
    console::SdlPart sdl_{SDL_INIT_GAMECONTROLLER};
    int index_;
    SDL_Joystick* stick_;
};

/// A simulated dive in the tank, paused part of the way through its own plan.
class TankRig : public PlanRig {
public:
    explicit TankRig(double seconds = 60) {
        window().simulate("tank", seconds);
        catchUp();
    }

    [[nodiscard]] control::Status pilot() const { return window().player().frame()->pilot.value(); }
    [[nodiscard]] WorldVector truePlace() const { return window().player().frame()->truth->back().pose.position; }

    /// Until the buttons show it too.
    void awaitPilot(Steering steering, std::optional<PlanState> state = std::nullopt) const {
        await(
            [&] {
                return pilot().steering == steering && state.value_or(pilot().planState) == pilot().planState &&
                       window().presenter().upToDate();
            },
            "the pilot");
    }

    void holdAndPause() const {
        click("HOLD");
        awaitPilot(Steering::Holding);
        window().player().setPlaying(false);
        catchUp();
    }

    /// Lets some of the dive's time pass.
    void watchFor(double seconds) const {
        const Time until = window().player().frame()->now + fromSeconds(seconds);
        await([&] { return window().player().frame()->now > until; });
    }
};

class HelmTest : public QObject {
    Q_OBJECT

private slots:
    void aMissionIsPlannedAndFlown() {
        TankRig rig;
        QVERIFY(*rig.pilot().plan == *rig.course().plan && rig.course().flying);
        rig.holdAndPause();
        rig.choose("New plan");
        rig.choose("Waypoint");
        for (const auto& [field, value] : {std::pair("North", "0"), {"East", "0"}, {"Depth", "5"}}) {
            rig.enter(field, value);
        }
        rig.click("Place waypoints");
        rig.clickAt({2, -2, 5});
        rig.chooseAt({0, 8.4, 5}, "Add an approach to this wall");
        const double standoff = rig.step<dive::ApproachWall>(3).distance;

        QTest::keyClick(rig.find("Speed of replay"), Qt::Key_End);
        rig.click("Fly the plan");
        rig.awaitPilot(Steering::Holding, PlanState::Finished);
        rig.window().player().setPlaying(false);
        CENOTE_VERIFY_CONTAINS(rig.labels(), "Plan finished");
        QVERIFY(std::ranges::any_of(*rig.frame().truth, [](const TimedPose& passed) {
            return (passed.pose.position - WorldVector(2, -2, 5)).norm() < 0.6;
        }));
        CENOTE_COMPARE_NEAR(rig.truePlace().head<2>().norm(), 8.4 - standoff, 0.25);
        QVERIFY(rig.truePlace().y() > 5 && std::abs(rig.truePlace().z() - 5) < 0.3);
    }

    void aPlanIsPausedSkippedResumedAndAborted() {
        TankRig rig;
        rig.window().player().setSpeed(1);
        rig.click("Pause the plan");
        rig.awaitPilot(Steering::Holding, PlanState::Paused);
        const std::size_t step = rig.pilot().step;
        CENOTE_VERIFY_CONTAINS(rig.labels(), QString("Plan paused at step %1 of").arg(step + 1));
        rig.click("Resume the plan");
        rig.awaitPilot(Steering::Plan);
        rig.click("Skip the step");
        Rig::await([&] { return rig.course().flying > step; });
        rig.press(Qt::Key_H);
        rig.awaitPilot(Steering::Holding, PlanState::Paused);
        rig.click("Repeat the step");
        rig.awaitPilot(Steering::Plan);
        rig.click("Abort the plan");
        rig.awaitPilot(Steering::Holding, PlanState::Aborted);
    }

    void theVehicleGoesWhereItIsSentAndReturns() {
        TankRig rig;
        rig.holdAndPause();
        rig.press(Qt::Key_3);
        const WorldVector goal(-2, 2, rig.frame().snapshot.estimate.pose.position.z());
        rig.chooseAt(goal, "Go here now");
        Rig::await([&] { return (rig.truePlace() - goal).norm() < 0.5; });
        rig.click("RETURN");
        Rig::await([&] { return (rig.truePlace() - rig.pilot().home).norm() < 0.8; });
    }

    void armingIsConfirmedAndTheUrgentKeysWorkBehindADialog() {
        TankRig rig;
        QDialog modal(&rig.window());
        modal.open();
        QTest::keyClick(&modal, Qt::Key_F8);
        rig.awaitPilot(Steering::Disarmed);
        modal.close();
        CENOTE_VERIFY_CONTAINS(rig.window().commands().flyPlan->toolTip(), "not armed");
        rig.click("Arm");
        rig.click("Cancel");
        rig.watchFor(2);
        QVERIFY(rig.pilot().steering == Steering::Disarmed);
        rig.click("Arm");
        rig.click("Arm the thrusters");
        rig.awaitPilot(Steering::Holding);
    }

    void keysDriveUntilTheyAreReleasedOrLoseTheFocus() {
        TankRig rig;
        rig.click("Drive by hand");
        const auto push = [&](Qt::Key key) {
            QTest::keyPress(&rig.view(), key);
            rig.awaitPilot(Steering::ByHand);
        };
        push(Qt::Key_Up);
        Rig::await([&] { return rig.pilot().demand.velocity.x() > 0.05; });
        QCOMPARE(rig.frame().transport.speed, 1.0);
        rig.watchFor(1);
        QVERIFY(rig.pilot().steering == Steering::ByHand);
        QTest::keyRelease(&rig.view(), Qt::Key_Up);
        rig.awaitPilot(Steering::Holding, PlanState::Paused);

        push(Qt::Key_Q);
        Rig::await([&] { return rig.pilot().demand.velocity.y() < -0.05; });
        rig.find("Speed of replay")->setFocus();
        rig.awaitPilot(Steering::Holding);

        rig.view().setFocus();
        push(Qt::Key_Right);
        rig.press(Qt::Key_F5);
        rig.awaitPilot(Steering::Holding);
        rig.watchFor(0.5);
        QVERIFY(rig.pilot().steering == Steering::Holding);
    }

    void aGamepadDrivesOnceCentredAndUntilItIsUnplugged() {
        TankRig rig;
        std::optional<VirtualGamepad> pad(std::in_place);
        rig.holdAndPause();
        rig.window().player().setSpeed(1);
        rig.window().player().setPlaying(true);
        pad->push(SDL_CONTROLLER_AXIS_LEFTY, -1);
        rig.click("Drive by hand");
        Rig::await([&] { return rig.view().annotations().driving.contains("B holds"); });
        rig.watchFor(0.5);
        QVERIFY(rig.pilot().steering == Steering::Holding);

        // However slow the machine, the stick is seen at rest and then pushed.
        const auto takeOver = [&] {
            Rig::await([&] {
                pad->push(SDL_CONTROLLER_AXIS_LEFTY, 0.1);
                QTest::qWait(100);
                pad->push(SDL_CONTROLLER_AXIS_LEFTY, -1);
                rig.watchFor(0.6);
                return rig.pilot().steering == Steering::ByHand;
            });
        };
        takeOver();
        Rig::await([&] { return rig.pilot().demand.velocity.x() > 0.05; });
        pad->pressB(true);
        rig.awaitPilot(Steering::Holding);
        pad->pressB(false);
        rig.watchFor(0.5);
        QVERIFY(rig.pilot().steering == Steering::Holding);

        takeOver();
        pad.reset();
        rig.awaitPilot(Steering::Holding);
        CENOTE_VERIFY_CONTAINS(rig.view().annotations().driving, "No gamepad");
    }

    void holdDoesNotWaitForAMillionCells() {
        map::EvidenceGrid floor(0.25);
        {
            map::GridWriter writer(floor);
            for (int cell = 0; cell < 1'000'000; ++cell) {
                for (int layer = 43; layer <= 46; ++layer) {
                    writer.set({cell % 1000 - 500, cell / 1000 - 500, layer}, layer == 46 ? 64 : -64);
                }
            }
        }
        TankRig rig;
        formats::writeMap(rig.path("floor.cmap").toStdString(), floor);
        rig.choose("Load a prior map…");
        rig.answerFileDialog(rig.path("floor.cmap"));
        QCOMPARE(rig.frame().prior, "floor.cmap");
        QVERIFY(wallPixels(rig.scene()) > 30'000);
        QVERIFY(rig.pilot().planState == PlanState::Running);

        // Another style means meshing every cell again. However quick that is here, no picture of it gets through.
        const PictureBlock block(rig.view().renderer());
        rig.choose("Voxels");
        Rig::await([&] { return !rig.view().renderer().caughtUp(); });
        rig.click("HOLD");
        rig.awaitPilot(Steering::Holding, PlanState::Paused);
        QVERIFY(!rig.view().renderer().caughtUp());
    }

    void aFaultIsSwitchedOnAndItsFailsafeShown() {
        TankRig rig;
        rig.window().player().setPlaying(true);
        rig.choose("Hull leaks");
        Rig::await([&] { return rig.labels().contains("FAILSAFE: the vehicle is leaking"); });
        const QList<QAction*>& faults = rig.window().commands().faults;
        QCOMPARE(std::ranges::count_if(faults, &QAction::isChecked), 1);
        QCOMPARE(rig.find<QToolButton>("Faults")->text(), "Faults: 1");
        rig.choose("Hull leaks");
        Rig::await([&] { return rig.find<QToolButton>("Faults")->text() == "Faults"; });
    }

    void aBadPlanIsRefusedBeforeAnythingMoves() {
        TankRig rig;
        rig.holdAndPause();
        const dive::Plan before = *rig.pilot().plan;
        rig.writeFile("deep.toml",
                      "step = [{do = 'hold', seconds = 1}, {do = 'waypoint', north = 0, east = 0, depth = 9000}]");
        rig.window().open({rig.path("deep.toml")});
        QCOMPARE(rig.steps().size(), 2U);
        rig.click("Fly the plan");
        CENOTE_VERIFY_CONTAINS(rig.notice(), "step 2 (waypoint): depth 9000 m is below the vehicle's limit");
        QCOMPARE(rig.course().selected, 1U);
        QVERIFY(*rig.pilot().plan == before && rig.pilot().steering == Steering::Holding);
    }

    void aWallIsFollowedAndTheSurfaceReachedByOneOffOrders() {
        TankRig rig(300);
        rig.holdAndPause();
        rig.press(Qt::Key_3);
        const double depth = rig.truePlace().z();
        rig.chooseAt({8.4, 0, depth}, "Follow this wall now…");
        rig.clickAt({7.27, 4.2, depth});
        rig.awaitPilot(Steering::OneOff);
        rig.window().player().setSpeed(HUGE_VAL);
        rig.awaitPilot(Steering::Holding);
        QVERIFY((rig.truePlace() - WorldVector(5.54, 3.2, depth)).norm() < 1);
        rig.choose("Surface now");
        Rig::await([&] { return rig.truePlace().z() < 1.5; });
    }

    void theProfileEditorKeepsWhatTheVehicleFliesBy() {
        const TankRig rig;
        dive::VehicleProfile expected = rig.frame().dive->vehicle;
        expected.handling.clearance = 1.5;
        formats::writeProfile(rig.path("expected.toml").toStdString(), expected);
        rig.choose("Vehicle profile…");
        rig.find<QTabWidget>()->setCurrentIndex(2);
        rig.enter("Clearance", "1.5");
        rig.click("Save as");
        rig.answerFileDialog(rig.path("edited.toml"), false);
        CENOTE_VERIFY_CONTAINS(rig.read("edited.toml"), "thruster");
        QCOMPARE(rig.read("edited.toml"), rig.read("expected.toml"));
    }

    void everyScenarioStartsWithItsPlanUnderWay() {
        PlanRig rig;
        for (const QString& scenario : session::scenarios()) {
            rig.choose("Close");
            scenario == "cave" ? rig.click("Simulate the cave") : rig.choose("Simulate the " + scenario);
            Rig::await([&] { return rig.labels().contains("Plan at step"); });
            const std::shared_ptr<const session::Frame> frame = rig.window().player().frame();
            QCOMPARE(rig.labels().contains("Tether "), frame->dive->vehicle.handling.tether > 0);
        }
        rig.writeFile("mine.toml",
                      "vehicle = 'bluerov2'\nstep = [{do = 'hold', seconds = 500}]\n[world]\nshape = 'tank'\n");
        rig.choose("Simulate a scenario file…");
        rig.answerFileDialog(rig.path("mine.toml"));
        Rig::await([&] { return rig.labels().contains("Plan at step 1 of 1 "); });
    }

    void aReplayShowsTheHelmButCannotCommand() {
        Rig rig;
        rig.openAt(5);
        for (const Qt::Key workspace : {Qt::Key_1, Qt::Key_2, Qt::Key_3}) {
            rig.press(workspace, Qt::ControlModifier);
            for (const char* name : {"HOLD", "RETURN", "DISARM"}) {
                QVERIFY(!rig.find<QToolButton>(name)->isEnabled());
                CENOTE_VERIFY_CONTAINS(rig.find<QToolButton>(name)->toolTip(), "replay, which cannot command");
            }
        }
        rig.press(Qt::Key_F5);
        rig.press(Qt::Key_D);
        QVERIFY(rig.notice().isEmpty() && rig.view().annotations().driving.isEmpty());
    }

    void aDiveIsSimulatedInAMesh() {
        PlanRig rig;
        // A box with no lid, 2 units wide and 1 deep.
        rig.writeFile("box.obj",
                      "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\n"
                      "f 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
        rig.choose("Simulate in a mesh…");
        rig.answerFileDialog(rig.path("box.obj"));
        rig.find<QComboBox>("Scenario")->setCurrentText("tank");
        rig.enter("Scale", "15");
        rig.enter("Move north", "3");
        rig.click("Start the dive");
        Rig::await([&] { return rig.window().player().frame() && rig.window().player().frame()->snapshot.pings > 5; });
        int onWalls = 0;
        for (const navigation::BeamView& beam : rig.frame().snapshot.beams) {
            const WorldVector end = beam.origin + beam.direction * beam.range - WorldVector(3, 0, 0);
            onWalls += static_cast<int>(std::abs(end.cwiseAbs().maxCoeff() - 15) < 0.7);
        }
        QVERIFY2(onWalls > 15, qPrintable(QString::number(onWalls)));
    }
};

CENOTE_SUITE(HelmTest)

} // namespace cenote::tests

#include "helm_test.moc"
