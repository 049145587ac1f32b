#include "app/session/player.h"

#include <QSignalSpy>

#include "app/session/job.h"
#include "app/session/marks.h"
#include "tests/harness/suite.h"
#include "tests/session/scripted_dive.h"

namespace cenote::tests {

using namespace std::chrono_literals;
using session::Pace;

class PlayerTest : public QObject {
    Q_OBJECT

    static void load(session::Player& player, const ScriptedDive& script) {
        player.load(std::make_shared<session::Replay>(script.source(), session::Setup{.settings = {.particles = 20}}));
    }

private slots:
    void thePaceFollowsTheWallClock() {
        Pace pace;
        const Pace::Clock::time_point wall;
        for (const double speed : {0.1, 1.0, 8.0}) {
            pace.restart(timeAt(100), wall, speed);
            QVERIFY(pace.due(timeAt(100), wall + 500ms) == timeAt(100 + speed / 2));
        }
    }

    void aSlowStretchIsNotFollowedByASprint() {
        Pace pace;
        const Pace::Clock::time_point wall;
        pace.restart(timeAt(0), wall, 1);
        QVERIFY(pace.due(timeAt(2), wall + 60s) == timeAt(3));
        QVERIFY(pace.due(timeAt(3), wall + 60s + 100ms) == timeAt(3.1));
    }

    void aLogNeverOutrunsRealTimeHoweverOftenItIsPlayed() {
        ScriptedDive script = ScriptedDive::basin();
        script.drop(0.5, 100);
        session::Player player;
        for (const bool reopen : {true, false, true}) {
            if (reopen) {
                player.setSpeed(64);
                load(player, script);
            }
            const Pace::Clock::time_point began = Pace::Clock::now();
            player.setPlaying(true);
            QVERIFY(eventually([&] { return player.upToDate() && !player.frame()->transport.playing; }));
            QVERIFY(player.frame()->now == timeAt(0.48));
            QVERIFY(Pace::Clock::now() - began >= 480ms);
        }
    }

    void aPausedReplayRaisesNoAlarm() {
        session::Player player;
        load(player, ScriptedDive::basin());
        player.seek(timeAt(5));
        QTest::qWait(static_cast<int>((session::kSilence + 200ms) / 1ms));
        player.step(1s);
        QVERIFY(eventually([&] { return player.upToDate(); }));
        QVERIFY(player.frame()->now == timeAt(6));
        QVERIFY(player.frame()->log.episodes.empty());
    }

    void aJumpInTimeDoesNotStallPlaying() {
        ScriptedDive script = ScriptedDive::basin();
        for (dive::Measurement& measurement : script.measurements) {
            measurement.time += measurement.time > timeAt(10) ? 24h : 0h;
        }
        session::Player player;
        load(player, script);
        player.setSpeed(64);
        player.setPlaying(true);
        QVERIFY(eventually([&] { return player.upToDate() && player.frame()->now == player.frame()->end; }));
        QVERIFY(player.frame()->log.samples.size() < 100);
    }

    void cancelledWorkHasNoOutcome() {
        session::Job job;
        const QSignalSpy progressed(&job, &session::Job::progressed);
        const QSignalSpy failed(&job, &session::Job::failed);
        job.start("endless", [](const formats::Progress& progress) -> session::Job::Completion {
            while (true) {
                progress(0.5);
                std::this_thread::sleep_for(1ms);
            }
        });
        QVERIFY(eventually([&] { return !progressed.empty(); }));
        job.cancel();
        QVERIFY(!job.busy());
        bool done = false;
        job.start("quick", [&](const formats::Progress&) { return [&] { done = true; }; });
        QVERIFY(eventually([&] { return done; }));
        QVERIFY(failed.empty());
    }

    void damagedMarksAreSetAsideNotOverwritten() {
        const QTemporaryDir folder;
        session::Marks marks;
        marks.open(folder.path(), "dive");
        marks.add({timeAt(1.7e9 + 0.25), WorldVector(4e6, 1, 2), "bones"});
        marks.open(folder.path(), "dive");
        QVERIFY(marks.all().at(0).time == timeAt(1.7e9 + 0.25));

        QVERIFY(QFile::resize(QDir(folder.path()).entryInfoList(QDir::Files).at(0).filePath(), 30));
        CENOTE_VERIFY_CONTAINS(errorOf([&] { marks.open(folder.path(), "dive"); }), "kept as");
        marks.add({});
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files).size(), 2);
    }
};

CENOTE_SUITE(PlayerTest)

} // namespace cenote::tests

#include "player_test.moc"
