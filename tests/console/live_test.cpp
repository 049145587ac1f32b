#include <QProcess>

#include "tests/console/live_rig.h"

namespace cenote::tests {

class LiveTest : public QObject {
    Q_OBJECT

    using Kind = FarEnd::Kind;

    /// The console on the links of a vehicle that lies still.
    struct Bench {
        Bench() { rig.connectTo(rig.profileOf(vehicle())); }

        [[nodiscard]] dive::VehicleProfile vehicle() const {
            dive::VehicleProfile profile = vehicleWith({&autopilot, &dvl, &sonar});
            profile.start.origin = GeoPoint{degrees(42), degrees(3)};
            return profile;
        }

        FarEnd autopilot{"mavlink", Kind::UdpListen};
        FarEnd dvl{"waterlinked", Kind::Tcp};
        FarEnd sonar{"ping360", Kind::Udp};
        LiveRig rig;
    };

    static constexpr const char* kPlan = "[[step]]\ndo = \"waypoint\"\nnorth = 3\neast = 0\ndepth = 20\n";

private slots:
    void theDialogTestsEachDeviceAndThenConnects() {
        const FarEnd autopilot("mavlink", Kind::UdpListen);
        const FarEnd dvl("waterlinked", Kind::Serial);
        const LiveRig rig;
        dive::VehicleProfile vehicle = vehicleWith({&autopilot, &dvl});
        vehicle.devices[1].link = "serial:" + rig.path("unplugged").toStdString();
        rig.click("Connect to a vehicle");
        QVERIFY(!rig.find<QPushButton>("Connect")->isEnabled());
        rig.click("Open a profile");
        rig.answerFileDialog(rig.profileOf(vehicle), false);
        rig.click("Test");
        rig.awaitLabel("Working");
        rig.awaitLabel("is the adapter plugged in?");

        rig.find<QComboBox>("Link 2")->setEditText("dvl");
        rig.click("Connect");
        rig.awaitLabel("device 2: the link \"dvl\" must be");
        rig.find<QComboBox>("Link 2")->setEditText(dvl.entry().link.c_str());
        rig.click("Save the profile");
        rig.answerFileDialog(rig.path("mended.toml"), false);
        CENOTE_VERIFY_CONTAINS(rig.read("mended.toml"), dvl.entry().link.c_str());
        rig.click("Connect");
        rig.awaitDevices();
        rig.awaitLabel("LIVE, recording · mended");
        QVERIFY(autopilot.obeyed.empty());
        CENOTE_VERIFY_CONTAINS(rig.read("console.ini"), "mended.toml");
    }

    void itWatchesUntilControlIsTakenAndArmsOnlyWhenThatIsConfirmed() {
        const Bench bench;
        const LiveRig& rig = bench.rig;
        const console::Commands& commands = rig.window().commands();
        rig.awaitLabel("The vehicle is disarmed. Take control");
        for (const QAction* command : {commands.arm, commands.hold, commands.disarm, commands.drive, commands.flyPlan,
                                       commands.uploadMission, commands.play, commands.runAgain}) {
            QVERIFY2(!command->isEnabled(), qPrintable(command->text()));
        }
        rig.takeControl();
        rig.clickWhenOffered("Arm");
        rig.click("Cancel");
        const Time later = rig.latest().now + std::chrono::seconds(1);
        rig.awaitFrame("a second", [&](const session::Frame& frame) { return frame.now > later; });
        QVERIFY(bench.autopilot.obeyed.empty());

        rig.arm();
        QVERIFY(bench.autopilot.armed);
        rig.choose("Give up control");
        rig.awaitLabel("The vehicle is ARMED");
        QVERIFY(!rig.labels().contains("Disarmed"));
    }

    void theSonarIsSetAndASilentDeviceIsAnAlarm() {
        Bench bench;
        const LiveRig& rig = bench.rig;
        rig.enter("Range", "12");
        rig.enter("Sector", "90");
        QVERIFY(eventually([&] {
            const auto* setup =
                bench.sonar.obeyed.empty() ? nullptr : std::get_if<dive::SonarSetup>(&bench.sonar.obeyed.back());
            return setup != nullptr && std::abs(setup->range - 12) < 0.1 && std::abs(setup->sector.degrees() - 90) < 2;
        }));

        const double sure = rig.latest().snapshot.estimate.covariance.trace();
        bench.dvl.silent = true;
        rig.awaitLabel("It has gone silent");
        QVERIFY(eventually([&] { return rig.window().presenter().sounding(); }));
        rig.awaitFrame("a stale DVL", [&](const session::Frame& frame) {
            return frame.snapshot.healthOf(navigation::Sensor::Dvl) == navigation::Health::Stale &&
                   frame.snapshot.estimate.covariance.trace() > sure;
        });
        bench.dvl.silent = false;
        rig.awaitDevices();
    }

    void aPlanIsUploadedAsAMission() {
        const Bench bench;
        const LiveRig& rig = bench.rig;
        rig.takeControl();
        rig.writeFile("plan.toml", kPlan);
        rig.window().open({rig.path("plan.toml")});
        rig.choose("Upload as a mission…");
        rig.click("Upload");
        Rig::await([&] { return rig.journal().contains("The mission is stored in the autopilot"); }, "the upload");
        QVERIFY(!bench.autopilot.armed);
    }

    void quittingAsksAndThenStopsTheVehicle() {
        const Bench bench;
        const LiveRig& rig = bench.rig;
        rig.takeControl();
        rig.arm();
        rig.writeFile("plan.toml", kPlan);
        rig.window().open({rig.path("plan.toml")});
        rig.clickWhenOffered("Fly the plan");
        QVERIFY(eventually([&] { return bench.autopilot.moving(); }));
        for (const char* leaving : {"Close", "Simulate the tank", "Quit"}) {
            rig.choose(leaving);
            rig.awaitLabel("The vehicle will be stopped");
            rig.click("Cancel");
            QVERIFY(rig.window().isVisible() && rig.window().player().connection()->health().inControl);
        }
        rig.choose("Quit");
        rig.click("End the dive");
        QVERIFY(eventually([&] { return !bench.autopilot.moving() && !rig.window().isVisible(); }));
    }

    void aSecondConsoleFollowsTheRecording() {
        const Bench bench;
        const Time opened = bench.rig.latest().now;
        const std::filesystem::path path = bench.rig.latest().recorder->path;
        QVERIFY(eventually([&] { return !bytesOn(path, "/pose").isEmpty(); }));
        const LiveRig monitor;
        monitor.window().open({path.c_str()});
        monitor.awaitLabel("Following");
        monitor.awaitFrame("the present",
                           [&](const session::Frame& frame) { return frame.now > opened + std::chrono::seconds(2); });
        QVERIFY(!monitor.window().commands().takeControl->isEnabled() &&
                !monitor.window().commands().hold->isEnabled());
        const session::Frame followed = monitor.latest();
        bench.rig.awaitFrame("the same moment", [&](const session::Frame& frame) { return frame.now > followed.now; });
        QVERIFY(repeats(bench.rig.latest().snapshot.track, followed.snapshot.track));
    }

    void aSimulatedDiveIsRecordedUnasked() {
        const LiveRig rig;
        rig.window().simulate("tank", 10);
        const session::Frame seen = rig.frame();
        rig.choose("Close");
        const QFileInfoList files = QDir(rig.path("recordings")).entryInfoList({"*_tank.mcap"});
        QCOMPARE(files.size(), 1);
        QVERIFY(
            eventually([&] { return !formats::OpenFile::toRead(files[0].filePath().toStdString()).isBeingWritten(); }));
        rig.choose("Open a recording or log…");
        rig.answerFileDialog(files[0].filePath());
        rig.catchUp();
        rig.window().player().seek(Time::max());
        QVERIFY(repeats(rig.frame().snapshot.track, seen.snapshot.track));
    }

    void theConnectFlagRecordsUntilTheProgramIsToldToEnd() {
        const FarEnd dvl("waterlinked", Kind::Tcp);
        const ScratchFolder folder;
        formats::writeProfile(folder / "rov.toml", vehicleWith({&dvl}));
        QProcess console;
        console.start("env", {QString("XDG_DATA_HOME=%1").arg(folder.path().c_str()),
                              QString("XDG_CONFIG_HOME=%1").arg(folder.path().c_str()), programPath("cenote-console"),
                              "--connect", (folder / "rov.toml").c_str()});
        std::filesystem::path path;
        QVERIFY(eventually([&] {
            const QFileInfoList files = QDir((folder / "cenote/recordings").c_str()).entryInfoList({"*_rov.mcap"});
            path = files.value(0).filePath().toStdString();
            return !path.empty() && file_size(path) > 0 && !bytesOn(path, "/pose").isEmpty();
        }));
        console.terminate();
        QVERIFY(eventually([&] { return console.state() == QProcess::NotRunning; }));
        QCOMPARE(console.exitStatus(), QProcess::NormalExit);
        QCOMPARE(formats::recording::Recording(path).warnings(), Warnings());
    }
};

CENOTE_SUITE(LiveTest)

} // namespace cenote::tests

#include "live_test.moc"
