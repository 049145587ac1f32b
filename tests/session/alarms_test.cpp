#include "app/session/replay.h"
#include "tests/harness/suite.h"
#include "tests/session/scripted_dive.h"

namespace cenote::tests {
namespace {

using session::Alarm;
using session::Episode;

std::vector<Episode> episodesOf(Alarm alarm, const ScriptedDive& script, const session::AlarmLimits& limits = {}) {
    session::Replay replay(script.source(), {.settings = {.particles = 20}, .limits = limits});
    replay.moveTo(timeAt(90));
    std::vector<Episode> episodes = replay.frame().log.episodes;
    std::erase_if(episodes, [&](const Episode& episode) { return episode.alarm != alarm; });
    return episodes;
}

void verifyOne(const std::vector<Episode>& episodes, double earliest, double latest, bool clears) {
    QCOMPARE(episodes.size(), 1U);
    CENOTE_COMPARE_NEAR(toSeconds(episodes[0].raised), (earliest + latest) / 2, (latest - earliest) / 2);
    QCOMPARE(episodes[0].cleared.has_value(), clears);
}

} // namespace

class AlarmsTest : public QObject {
    Q_OBJECT

    ScriptedDive script_;

private slots:
    void init() { script_ = ScriptedDive::pool(); }

    void aNearWallIsMeasuredFromTheHull() {
        // The hull comes within 2 m of the wall at 37 s, and its centre at 41 s.
        verifyOne(episodesOf(Alarm::NearWall, script_), 33, 39.5, true);
        QVERIFY(episodesOf(Alarm::NearWall, script_, {.wallClearance = 0}).empty());
    }

    void aLeakBetweenTwoLooksIsNotMissed() {
        script_.insert(10.1, dive::StatusReading{.leak = true});
        script_.insert(10.2, dive::StatusReading{});
        verifyOne(episodesOf(Alarm::Leak, script_), 10.1, 10.5, true);
    }

    void aLowBatteryStaysLowWhileItIsNotReported() {
        script_.insert(5, dive::StatusReading{.battery = 0.21});
        script_.insert(15, dive::StatusReading{.battery = 0.19});
        script_.insert(20, dive::StatusReading{});
        verifyOne(episodesOf(Alarm::LowBattery, script_), 15, 15.5, false);
    }

    void theDepthLimitTrips() {
        verifyOne(episodesOf(Alarm::DepthLimit, script_, {.depth = 3.5}), 0, 1, false);
        QVERIFY(episodesOf(Alarm::DepthLimit, script_, {.depth = 4.5}).empty());
    }

    void bottomLockIsLostAndRegained() {
        for (dive::Measurement& measurement : script_.measurements) {
            if (auto* velocity = std::get_if<dive::VelocityReading>(&measurement.reading)) {
                velocity->bottomLock = measurement.time < timeAt(10) || measurement.time > timeAt(20);
            }
        }
        verifyOne(episodesOf(Alarm::BottomLock, script_), 10, 13, true);
    }

    void aSilentSensorIsNamed() {
        script_.drop(10, 25, isA<dive::VelocityReading>);
        const std::vector<Episode> episodes = episodesOf(Alarm::StaleSensor, script_);
        verifyOne(episodes, 10, 13, true);
        QVERIFY(episodes.at(0).sensor == navigation::Sensor::Dvl);
    }

    void totalSilenceIsAnAlarmToo() {
        script_.drop(10, 40);
        const std::vector<Episode> episodes = episodesOf(Alarm::StaleSensor, script_);
        QVERIFY(!episodes.empty());
        QVERIFY(!episodes[0].sensor);
        CENOTE_COMPARE_NEAR(toSeconds(episodes[0].raised), 11.5, 1.5);
    }

    void aLostPositionAndAnOverloadTrip() {
        session::Monitor monitor(timeAt(0), {});
        navigation::Snapshot snapshot;
        const auto run = [&](double load) {
            for (int look = 0; look < 60; ++look) {
                monitor.hear({monitor.due(), dive::DepthReading{}});
                monitor.addWork(std::chrono::duration<double>(load / 2));
                monitor.look(snapshot);
            }
        };
        run(0.8);
        QVERIFY(monitor.episodes().empty());
        run(1.5);
        snapshot.estimate.quality = navigation::Quality::Lost;
        run(0.1);
        const std::vector<Episode> episodes = monitor.episodes();
        QCOMPARE(episodes.size(), 2U);
        QVERIFY(episodes[0].alarm == Alarm::FallingBehind && episodes[0].cleared);
        QVERIFY(episodes[1].alarm == Alarm::LostPosition && !episodes[1].cleared);
    }
};

CENOTE_SUITE(AlarmsTest)

} // namespace cenote::tests

#include "alarms_test.moc"
