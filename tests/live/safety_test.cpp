#include "app/session/opening.h"
#include "app/session/player.h"
#include "tests/live/watching.h"

namespace cenote::tests {

using control::Action;

class SafetyTest : public QObject {
    Q_OBJECT

    /// A connection to an autopilot and a DVL, whose navigator runs only when the test waits.
    struct Dive {
        Dive()
            : replay(
                  session::openConnection({.profile = vehicleWith({&autopilot, &dvl})}, {.recordings = folder.path()})
                      .replay) {}

        template <class Condition>
        [[nodiscard]] bool reaches(Condition condition) {
            return eventually([&] {
                replay->keepUp({});
                return condition();
            });
        }

        [[nodiscard]] bool isHeard() {
            return reaches([&] {
                return connection.health().autopilot && isAlive(connection, 1) &&
                       replay->frame().snapshot.track.size() > 1;
            });
        }

        [[nodiscard]] bool getsUnderWay() {
            if (!isHeard()) {
                return false;
            }
            connection.setInControl(true);
            connection.order(Action::Arm);
            if (!reaches([&] { return connection.status().steering != control::Steering::Disarmed; })) {
                return false;
            }
            connection.order(control::OneOff{{dive::Waypoint{50, 0, 20}}});
            return reaches([&] { return autopilot.moving(); });
        }

        [[nodiscard]] QString told() const { return textOf(connection.status().events); }

        ScratchFolder folder;
        FarEnd autopilot{"mavlink", FarEnd::Kind::UdpListen};
        FarEnd dvl{"waterlinked", FarEnd::Kind::Tcp};
        std::shared_ptr<session::Replay> replay;
        session::Connection& connection = *replay->connection();
    };

private slots:
    void aConnectionOnlyWatchesAndTakingControlDoesNotArm() {
        Dive dive;
        QVERIFY(dive.isHeard());
        for (const control::Order& order : std::initializer_list<control::Order>{
                 Action::Arm, Action::Disarm, Action::Hold, control::Sticks{1}, control::OneOff{{dive::Surface()}}}) {
            dive.connection.order(order);
        }
        dive.connection.uploadMission({{dive::Surface()}});
        QVERIFY(dive.reaches([&] { return dive.connection.status().refusals == 6; }));
        CENOTE_VERIFY_CONTAINS(dive.told(), "only watches");

        dive.connection.setInControl(true);
        QVERIFY(dive.reaches([&] { return dive.connection.health().inControl; }));
        const Time later = dive.replay->now() + std::chrono::seconds(1);
        QVERIFY(dive.reaches([&] { return dive.replay->now() > later; }));
        QVERIFY(dive.autopilot.obeyed.empty());
    }

    void controlCannotBeTakenOfAVehicleThatIsNotHeard() {
        Dive dive;
        dive.autopilot.silent = true;
        dive.connection.setInControl(true);
        QVERIFY(dive.reaches([&] { return dive.told().contains("no autopilot is being heard"); }));
        QVERIFY(!dive.connection.health().inControl);
    }

    void theDemandGoesToZeroWhenTheEstimateIsStale() {
        Dive dive;
        QVERIFY2(dive.getsUnderWay(), qPrintable(dive.told()));
        QVERIFY(eventually([&] { return !dive.autopilot.moving(); }));
        QVERIFY(dive.autopilot.armed && isAlive(dive.connection));
    }

    void theDemandGoesToZeroWhenTheAutopilotIsSilentAndStaysThere() {
        Dive dive;
        QVERIFY2(dive.getsUnderWay(), qPrintable(dive.told()));
        dive.autopilot.silent = true;
        QVERIFY(dive.reaches([&] { return !dive.autopilot.moving() && !dive.connection.status().failsafe.empty(); }));
        QVERIFY(dive.reaches([&] {
            const auto alarms = dive.replay->frame().log.episodes;
            return std::ranges::count(alarms, session::Alarm::Equipment, &session::Episode::alarm) > 0;
        }));

        dive.autopilot.silent = false;
        QVERIFY(dive.reaches([&] { return isAlive(dive.connection); }));
        const Time later = dive.replay->now() + std::chrono::seconds(2);
        QVERIFY(dive.reaches([&] { return dive.replay->now() > later; }));
        QVERIFY2(dive.connection.status().steering == control::Steering::Holding, qPrintable(dive.told()));
        QVERIFY(dive.autopilot.demand()->velocity.norm() < 0.05);
    }

    void givingUpControlStopsTheVehicle() {
        Dive dive;
        QVERIFY2(dive.getsUnderWay(), qPrintable(dive.told()));
        dive.connection.setInControl(false);
        QVERIFY(dive.reaches([&] { return !dive.autopilot.moving() && !dive.connection.health().inControl; }));
    }

    void quittingStopsTheVehicleAndTheReplayCannotMoveIt() {
        Dive dive;
        QVERIFY2(dive.getsUnderWay(), qPrintable(dive.told()));
        const std::filesystem::path path = dive.replay->frame().recorder->path;
        session::Player().load(dive.replay);
        QVERIFY(eventually([&] { return !dive.autopilot.moving(); }));
        dive.replay->close();

        session::Player player;
        QString refusal;
        connect(&player, &session::Player::refused, [&](const QString& reason) { refusal = reason; });
        player.load(session::openFiles({path.c_str()}, {}).replay);
        const std::size_t before = dive.autopilot.obeyed.size();
        player.order(Action::Arm);
        player.seek(Time::max());
        QVERIFY(eventually([&] { return player.upToDate(); }));
        QVERIFY2(refusal.contains("A replay cannot command"), qPrintable(refusal));
        QVERIFY(!player.frame()->pilot && player.connection() == nullptr);
        QVERIFY(
            std::ranges::none_of(std::span(dive.autopilot.obeyed).subspan(before), [](const dive::Command& command) {
                const auto* demand = std::get_if<dive::Demand>(&command);
                return demand != nullptr ? !demand->velocity.isZero() : std::get<dive::Arming>(command).armed;
            }));
        CENOTE_VERIFY_CONTAINS(textOf(player.frame()->recordedEvents), "has given up control");
    }

    void aLiveDiveCannotBePausedOrWoundBack() {
        Dive dive;
        QVERIFY(dive.isHeard());
        CENOTE_VERIFY_CONTAINS(errorOf([&] { dive.replay->moveTo(dive.replay->start()); }), "stays in the present");
        session::Player player;
        player.load(dive.replay);
        player.setPlaying(false);
        player.runAgain();
        const Time later = dive.connection.advance() + std::chrono::seconds(1);
        QVERIFY(eventually([&] { return player.frame() && player.frame()->now > later; }));
    }

    void depthIsZeroedOnlyWhenAskedAndThatIsRecorded() {
        Dive dive;
        const auto reads = [&](double depth) {
            return dive.reaches(
                [&] { return std::abs(dive.replay->frame().snapshot.estimate.pose.position.z() - depth) < 0.05; });
        };
        QVERIFY(reads(20));
        dive.connection.zeroDepth();
        QVERIFY(dive.reaches([&] { return dive.told().contains("Depth was not zeroed"); }));

        Dive afloat;
        afloat.autopilot.depth = 0.4;
        QVERIFY(afloat.isHeard());
        afloat.connection.zeroDepth();
        QVERIFY(afloat.reaches(
            [&] { return std::abs(afloat.replay->frame().snapshot.estimate.pose.position.z()) < 0.05; }));
        afloat.replay->close();
        const std::filesystem::path path = afloat.connection.recorder()->health().path;
        QVERIFY(bytesOn(path, "/orders").contains("zero-depth"));
        CENOTE_VERIFY_CONTAINS(textOf(formats::recording::Recording(path).events()), "Depth was zeroed from 0.40 m");
    }
};

CENOTE_SUITE(SafetyTest)

} // namespace cenote::tests

#include "safety_test.moc"
