#include "app/session/replay.h"

#include "tests/harness/suite.h"
#include "tests/session/scripted_dive.h"

namespace cenote::tests {
namespace {

using session::Frame;
using session::Replay;

/// A checkpoint at every instant, thinned to `count`.
session::Setup withCheckpoints(std::size_t count) {
    return {.settings = {.particles = 40}, .checkpoints = {.spacing = {}, .count = count}};
}

Frame frameAt(Replay& replay, double seconds) {
    replay.moveTo(timeAt(seconds));
    return replay.frame();
}

bool sameMaps(const map::EvidenceGrid& first, const map::EvidenceGrid& second) {
    return std::ranges::all_of(first.blocksChangedFrom(second), [&](map::Cell corner) {
        const auto cells = [&](const map::Block* block) { return (block != nullptr ? *block : map::Block()).evidence; };
        return cells(first.blockAt(corner)) == cells(second.blockAt(corner));
    });
}

/// Leaves out the two channels that measure the computer and not the dive.
bool samePlots(const session::Sample& first, const session::Sample& second) {
    for (std::size_t index = 0; index < session::kChannelCount; ++index) {
        const std::string_view unit = session::channels()[index].unit;
        if (unit != "ms" && unit != "MB" && first.values[index] != second.values[index]) {
            return false;
        }
    }
    return first.time == second.time;
}

void compareFrames(const Frame& actual, const Frame& expected) {
    QVERIFY(actual.now == expected.now);
    QVERIFY(actual.snapshot.estimate.pose.position == expected.snapshot.estimate.pose.position);
    QVERIFY(actual.snapshot.estimate.covariance == expected.snapshot.estimate.covariance);
    QVERIFY(actual.snapshot.settings == expected.snapshot.settings);
    QVERIFY(!actual.snapshot.map.empty());
    QVERIFY(sameMaps(actual.snapshot.map, expected.snapshot.map));
    QVERIFY(std::ranges::equal(actual.log.samples.all(), expected.log.samples.all(), samePlots));
    QVERIFY(actual.log.episodes == expected.log.episodes);
    QCOMPARE(actual.log.events.size(), expected.log.events.size());
}

} // namespace

class ReplayTest : public QObject {
    Q_OBJECT

    ScriptedDive pool_ = ScriptedDive::pool();

private slots:
    void seekingGivesTheStateOfAStraightRun_data() {
        QTest::addColumn<int>("checkpoints");
        QTest::newRow("many checkpoints") << 1000;
        QTest::newRow("thinned") << 6;
    }

    void seekingGivesTheStateOfAStraightRun() {
        QFETCH(int, checkpoints);
        Replay straight(pool_.source(), withCheckpoints(1));
        Replay sought(pool_.source(), withCheckpoints(checkpoints));
        sought.playTo(timeAt(120));
        sought.moveTo(timeAt(30));
        sought.playTo(timeAt(60));
        const Frame frame = sought.frame();
        compareFrames(frame, frameAt(straight, 60));
        QCOMPARE(frame.log.episodes.size(), 1U);
        QVERIFY(frame.played.until == timeAt(120));
        QVERIFY(std::cmp_less_equal(sought.checkpointCount(), checkpoints));
        compareFrames(frameAt(sought, 110), frameAt(straight, 110));
    }

    void checkpointsKeepWithinTheirMemory() {
        session::Setup setup = withCheckpoints(1000);
        Replay free(pool_.source(), setup);
        setup.checkpoints.mapBytes = frameAt(free, 60).snapshot.map.bytesWithRelatives() / 4;
        Replay capped(pool_.source(), setup);
        QVERIFY(frameAt(capped, 60).snapshot.map.bytesWithRelatives() < 2 * setup.checkpoints.mapBytes);
        QVERIFY(capped.checkpointCount() < free.checkpointCount() / 2);
        compareFrames(frameAt(capped, 45), frameAt(free, 45));
    }

    void requestsAreReplayedAtTheirTimes() {
        Replay replay(pool_.source(), withCheckpoints(8));
        replay.moveTo(timeAt(20.3));
        replay.request(navigation::Request(dive::Settings{.particles = 70}));
        const Frame first = frameAt(replay, 40);
        QCOMPARE(first.snapshot.estimate.particles, 70);
        QCOMPARE(frameAt(replay, 10).snapshot.settings.particles, 40);
        compareFrames(frameAt(replay, 40), first);
    }

    void aRequestReplacesThoseAfterIt() {
        Replay replay(pool_.source(), withCheckpoints(50));
        replay.moveTo(timeAt(30));
        replay.request(navigation::Request(dive::Settings{.particles = 70}));
        replay.moveTo(timeAt(40));
        replay.moveTo(timeAt(10));
        replay.request(session::AlarmLimits{.depth = 1});
        QVERIFY(replay.frame().played.until == timeAt(10));
        const Frame later = frameAt(replay, 35);
        QCOMPARE(later.snapshot.settings.particles, 40);
        QVERIFY(later.log.episodes.at(0).alarm == session::Alarm::DepthLimit);
    }

    void aRefusedRequestChangesNothing() {
        Replay replay(pool_.source(), withCheckpoints(8));
        const Frame before = frameAt(replay, 20);
        CENOTE_VERIFY_CONTAINS(errorOf([&] { replay.request(navigation::Request(dive::Settings{.particles = 0})); }),
                               "100000");
        replay.moveTo(timeAt(5));
        compareFrames(frameAt(replay, 20), before);
    }

    void runningAgainKeepsTheLastTrack() {
        Replay replay(pool_.source(), withCheckpoints(8));
        const Frame first = frameAt(replay, 40);
        replay.moveTo(timeAt(5));
        replay.request(navigation::Request(dive::Settings{.mode = dive::Mode::DeadReckoning}));
        replay.runAgain();
        const Frame second = frameAt(replay, 40);
        QCOMPARE(second.previousRun.size(), first.snapshot.track.size());
        QVERIFY(second.previousRun.back().pose.position == first.snapshot.track.back().pose.position);
        QVERIFY(second.snapshot.track.all().at(1).mode == dive::Mode::DeadReckoning);
    }

    void theSweepIsOneTurnSeenFromTheBow() {
        ScriptedDive basin = ScriptedDive::basin();
        basin.vehicle.scanningSonar.attitude.roll = degrees(180);
        Replay replay(basin.source(), {});
        const session::Sweep sweep = frameAt(replay, 9).sweep;
        QCOMPARE(sweep.beams.size(), 200U);
        CENOTE_COMPARE_NEAR(sweep.beams.back().angle.degrees(), -90, 1e-6);
        CENOTE_COMPARE_NEAR(sweep.echoes.back().value_or(0), 8, 0.3);
    }
};

CENOTE_SUITE(ReplayTest)

} // namespace cenote::tests

#include "replay_test.moc"
