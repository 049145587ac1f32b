#include "tests/cli/program.h"
#include "tests/console/live_rig.h"

namespace cenote::tests {

/// The real window against `cenote simulate --serve`, over real sockets and in real time.
class TetherTest : public QObject {
    Q_OBJECT

    class Vehicle {
    public:
        Vehicle() {
            program_.start("simulate pond --serve --out served");
            profile_ = nextLine();
        }

        [[nodiscard]] const QString& profile() const { return profile_; }

        QString ask(const QByteArray& instruction) {
            program_.process.write(instruction + '\n');
            return nextLine();
        }

        WorldVector truePlace() {
            const QStringList words = ask("where").split(' ');
            return {words.value(0).toDouble(), words.value(1).toDouble(), words.value(2).toDouble()};
        }

    private:
        QString nextLine() {
            Rig::await([this] { return program_.process.canReadLine(); }, "the simulator");
            return program_.process.readLine().trimmed();
        }

        Program program_;
        QString profile_;
    };

    static void letPass(const LiveRig& rig, std::chrono::seconds time) {
        const Time later = rig.latest().now + time;
        rig.awaitFrame("time to pass", [&](const session::Frame& frame) { return frame.now > later; });
    }

    static bool isFollowingTheWall(const session::Frame& frame) {
        return frame.pilot->steering == control::Steering::Plan && frame.pilot->step == 1 && frame.pilot->wall;
    }

private slots:
    void aWallIsFollowedThroughACutTetherAndTheReplayIsTheSameDive() {
        Vehicle vehicle;
        const LiveRig rig;
        rig.connectTo(vehicle.profile());
        rig.takeControl();
        QVERIFY(vehicle.ask("where").endsWith(" disarmed"));
        rig.arm();
        rig.awaitFrame("a wall on the map",
                       [](const session::Frame& frame) { return frame.snapshot.nearestWall.has_value(); });
        rig.writeFile(
            "wall.toml",
            "step = [{ do = 'approach-wall', distance = 2, bearing = 0 }, { do = 'follow-wall', right = 3 }]");
        rig.window().open({rig.path("wall.toml")});
        rig.clickWhenOffered("Fly the plan");
        rig.awaitFrame("the wall", isFollowingTheWall);
        const WorldVector atWall = vehicle.truePlace();
        QVERIFY(eventually([&] { return vehicle.truePlace().y() > atWall.y() + 0.5; }));

        QCOMPARE(vehicle.ask("break tether"), "ok");
        rig.awaitFrame("the failsafe", [](const session::Frame& frame) {
            return !frame.pilot->failsafe.empty() && frame.pilot->demand.velocity.isZero();
        });
        rig.awaitLabel("Nothing has been heard");
        QVERIFY(eventually([&] { return vehicle.ask("where").endsWith(" disarmed"); }));

        QCOMPARE(vehicle.ask("mend tether"), "ok");
        rig.awaitDevices();
        letPass(rig, std::chrono::seconds(2));
        QVERIFY2(vehicle.ask("where").endsWith(" disarmed"), "nothing may start again by itself");
        rig.arm();
        rig.clickWhenOffered("Resume the plan");
        rig.awaitFrame("the end of the plan", [](const session::Frame& frame) {
            return frame.pilot->planState == control::PlanState::Finished;
        });
        letPass(rig, std::chrono::seconds(2));
        const WorldVector truth = vehicle.truePlace();
        const session::Frame seen = rig.latest();
        CENOTE_COMPARE_NEAR((truth - atWall).norm(), 3, 1);
        CENOTE_COMPARE_NEAR((seen.snapshot.estimate.pose.position - truth).norm(), 0, 1);
        QVERIFY(seen.snapshot.nearestWall > 1 && seen.snapshot.nearestWall < 2.5);

        rig.choose("Close");
        rig.click("End the dive");
        QVERIFY(eventually([&] { return !formats::OpenFile::toRead(seen.recorder->path).isBeingWritten(); }));
        rig.window().open({seen.recorder->path.c_str()}, 1e6);
        const session::Frame replayed = rig.frame();
        QVERIFY(repeats(replayed.snapshot.track, seen.snapshot.track));
        QCOMPARE(replayed.warnings, Warnings());
        CENOTE_VERIFY_CONTAINS(rig.journal(), "Nothing has been heard");
        QVERIFY(!rig.window().commands().hold->isEnabled());
    }
};

CENOTE_SUITE(TetherTest)

} // namespace cenote::tests

#include "tether_test.moc"
