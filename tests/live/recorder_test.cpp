#include <csignal>

#include <sys/resource.h>

#include "app/session/opening.h"
#include "core/formats/profile_file.h"
#include "core/formats/track_table.h"
#include "tests/cli/program.h"
#include "tests/harness/readings.h"
#include "tests/live/watching.h"

namespace cenote::tests {

using formats::recording::Recording;
using session::Replay;

class RecorderTest : public QObject {
    Q_OBJECT

    /// While it lasts, no file of this process grows beyond `bytes`.
    class FullDisk {
    public:
        explicit FullDisk(rlim_t bytes) {
            getrlimit(RLIMIT_FSIZE, &before_);
            const rlimit limit{bytes, before_.rlim_max};
            setrlimit(RLIMIT_FSIZE, &limit);
        }
        FullDisk(const FullDisk&) = delete;
        FullDisk& operator=(const FullDisk&) = delete;
        ~FullDisk() { setrlimit(RLIMIT_FSIZE, &before_); }

    private:
        rlimit before_{};
    };

    static std::shared_ptr<Replay> simulation(const ScratchFolder& folder,
                                              const dive::Settings& settings = {.particles = 30}) {
        return session::openSimulation("tank", {.settings = settings, .recordings = folder.path()}).replay;
    }

    static std::filesystem::path fileOf(Replay& live) {
        return eventually([&] { return live.frame().recorder->bytes > 0; }) ? live.frame().recorder->path : "";
    }

    static std::shared_ptr<Replay> opened(const std::filesystem::path& path) {
        return session::openFiles({path.c_str()}, {}).replay;
    }

    static History<navigation::Estimate> trackAtEnd(Replay& replay) {
        replay.moveTo(Time::max());
        return replay.frame().snapshot.track;
    }

    static bool hasDiskAlarm(Replay& live) {
        return std::ranges::any_of(live.frame().log.episodes, [](const session::Episode& episode) {
            return !episode.cleared && episode.fault.starts_with("Not recording");
        });
    }

private slots:
    void aReplayGivesTheTrackSeenLiveWhateverWasAsked() {
        const ScratchFolder folder;
        // So short a budget that the clock decides how many particles are weighed.
        dive::Settings settings{.budget = dive::Budget::Time, .budgetMs = 2, .seed = 5};
        const auto live = simulation(folder, settings);
        live->moveTo(timeAt(20.2));
        live->request(navigation::Request(navigation::SetPose{0.5, 0.5, 1}));
        live->moveTo(timeAt(30));
        live->moveTo(timeAt(12.3));
        settings.budgetMs = 3;
        live->request(navigation::Request(settings));
        live->moveTo(timeAt(40.1));
        live->order(control::Action::Hold);
        live->moveTo(timeAt(45.3));
        const std::filesystem::path path = fileOf(*live);
        const session::Frame seen = live->frame();
        live->close();

        const auto replay = opened(path);
        QVERIFY(repeats(trackAtEnd(*replay), seen.snapshot.track));
        QVERIFY(replay->settings() == settings);
        QCOMPARE(replay->frame().warnings, Warnings());
        QCOMPARE(textOf(replay->frame().recordedEvents), textOf(seen.pilot->events));
        QVERIFY(!replay->frame().truth->empty() && !bytesOn(path, "/pose").isEmpty());
        QVERIFY(bytesOn(path, "/orders").contains("hold"));

        Program program;
        CENOTE_VERIFY_RUNS(program, QString("map --out out \"%1\"").arg(path.c_str()));
        const std::vector<TimedPose> mapped = formats::readTrack(program / "out/live.csv");
        const navigation::Estimate last = seen.snapshot.track.back();
        const auto then = std::ranges::find(mapped, last.time, &TimedPose::time);
        QVERIFY(then != mapped.end());
        CENOTE_COMPARE_NEAR((then->pose.position - last.pose.position).norm(), 0, 2e-4);
    }

    void runningASimulationAgainIsRecordedToo() {
        const ScratchFolder folder;
        const auto live = simulation(folder);
        live->moveTo(timeAt(10));
        dive::VehicleProfile vehicle = live->frame().dive->vehicle;
        vehicle.noise.velocity = 1.0 / 7;
        live->runAgain(vehicle);
        live->moveTo(timeAt(20));
        const std::filesystem::path path = fileOf(*live);
        const session::Frame seen = live->frame();
        live->close();
        QVERIFY(repeats(trackAtEnd(*opened(path)), seen.snapshot.track));
    }

    void aRecordingIsFollowedWhileItGrows() {
        const ScratchFolder folder;
        const auto live = simulation(folder);
        live->moveTo(timeAt(5));
        const std::filesystem::path path = fileOf(*live);
        QVERIFY(eventually([&] { return Recording(path, formats::mcap::OpenEnd::Follow).run().setup.has_value(); }));
        const auto follower = opened(path);
        for (const double seconds : {10.0, 20.0}) {
            live->request(navigation::Request(navigation::SetPose{seconds / 20, 0, 0.5}));
            live->moveTo(timeAt(seconds));
            QVERIFY(
                eventually([&] { return follower->moveTo(Time::max()) && follower->now() > timeAt(seconds - 0.1); }));
            QVERIFY(follower->following() && !follower->atEnd());
        }
        const session::Frame seen = live->frame();
        live->close();
        QVERIFY(repeats(trackAtEnd(*follower), seen.snapshot.track));
        QVERIFY(!follower->following() && follower->atEnd());
        QCOMPARE(follower->frame().warnings, Warnings());
    }

    void aFullDiskIsAnAlarmAndNothingIsLostOnceThereIsRoom() {
        const ScratchFolder folder;
        const auto live = simulation(folder);
        const std::filesystem::path path = fileOf(*live);
        bool alarmed = false;
        {
            const FullDisk full(file_size(path) + 2000);
            live->moveTo(timeAt(20));
            alarmed = eventually([&] { return hasDiskAlarm(*live); });
            live->moveTo(timeAt(30));
        }
        QVERIFY(alarmed);
        QVERIFY(eventually([&] { return !hasDiskAlarm(*live); }));
        const session::Frame seen = live->frame();
        live->close();
        const auto replay = opened(path);
        QVERIFY(seen.now == timeAt(30) && repeats(trackAtEnd(*replay), seen.snapshot.track));
        QCOMPARE(replay->frame().warnings, Warnings());
    }

    void whatMemoryCannotHoldIsAStatedGap() {
        const ScratchFolder folder;
        std::atomic<bool> mounted = false;
        const auto open = [&] {
            return formats::OpenFile::toCreate(folder / (mounted ? "dive.mcap" : "gone/dive.mcap"));
        };
        session::Recorder recorder({}, open, 100'000);
        const int count = 20'000;
        for (int second = 0; second < count; ++second) {
            recorder.add({timeAt(second), dive::DepthReading{1}});
        }
        QVERIFY(eventually([&] { return !recorder.health().fault.empty(); }));
        mounted = true;
        recorder.finish();
        Recording recording(folder / "dive.mcap");
        QVERIFY(std::ssize(playAll(recording)) < count);
        CENOTE_VERIFY_CONTAINS(recording.warnings().at(0).c_str(), "s are missing after");
    }

    void aNameThatIsTakenIsLeftAlone() {
        const ScratchFolder folder;
        folder.write("dive.mcap", "precious");
        QCOMPARE(session::newFileAt(folder / "dive.mcap")().path(), folder / "dive_2.mcap");
        QCOMPARE(folder.read("dive.mcap"), "precious");
        QCOMPARE(session::recordingPath(folder.path(), "../../a b").parent_path(), folder.path());
    }

    void theRecordCommandKeepsBytesAndMeasurementsHoweverItEnds_data() {
        QTest::addColumn<bool>("killed");
        QTest::newRow("asked to end") << false;
        QTest::newRow("killed") << true;
    }

    void theRecordCommandKeepsBytesAndMeasurementsHoweverItEnds() {
        QFETCH(bool, killed);
        const FarEnd autopilot("mavlink", FarEnd::Kind::UdpListen);
        const FarEnd dvl("waterlinked", FarEnd::Kind::Tcp);
        Program program;
        formats::writeProfile(program / "rov.toml", vehicleWith({&autopilot, &dvl}));
        program.start("record --vehicle rov.toml --out dive.mcap");
        std::size_t seen = 0;
        QVERIFY(eventually([&] {
            errorOf([&] {
                Recording growing(program / "dive.mcap");
                seen = growing.run().setup && !bytesOn(program / "dive.mcap", "/pose").isEmpty()
                           ? readingsOf<dive::VelocityReading>(playAll(growing)).size()
                           : 0;
            });
            return seen > 20;
        }));
        killed ? program.process.kill() : program.process.terminate();
        const Outcome outcome = program.finish();
        QCOMPARE(outcome.status, killed ? -1 : 0);

        Recording recording(program / "dive.mcap");
        QVERIFY(readingsOf<dive::VelocityReading>(playAll(recording)).size() >= seen);
        QCOMPARE(recording.warnings().size(), killed ? 1U : 0U);
        QVERIFY(bytesOn(program / "dive.mcap", "/raw/2_waterlinked/received").contains("velocity_valid"));
        QVERIFY(bytesOn(program / "dive.mcap", "/raw/2_waterlinked/sent").contains("get_config"));
        QVERIFY(autopilot.obeyed.empty());
        CENOTE_VERIFY_RUNS(program, "map dive.mcap --out out");
    }

    void theRecordCommandSaysWhatIsWrong() {
        FarEnd dvl("waterlinked", FarEnd::Kind::Tcp);
        dvl.silent = true;
        Program program;
        formats::writeProfile(program / "rov.toml", vehicleWith({&dvl}));
        program.write("bare.toml", "");
        program.write("taken.mcap", "precious");
        const auto failureOf = [&](const QString& arguments, int status = 1) {
            const Outcome outcome = program.run("record " + arguments);
            return outcome.status == status ? outcome.messages : QString::number(outcome.status);
        };
        CENOTE_VERIFY_CONTAINS(failureOf("--vehicle rov.toml --out taken.mcap"), "is there already");
        QCOMPARE(program.read("taken.mcap"), "precious");
        CENOTE_VERIFY_CONTAINS(failureOf("--vehicle bare.toml --out new.mcap"), "no [[device]]");
        CENOTE_VERIFY_CONTAINS(failureOf("--vehicle rov.toml --out new.mcap --seconds 0", 2), "above 0");
        QVERIFY(!exists(program / "new.mcap"));
        CENOTE_VERIFY_CONTAINS(failureOf("--vehicle rov.toml --out new.mcap --seconds 0.5"), "no device was heard");
    }
};

CENOTE_SUITE(RecorderTest)

} // namespace cenote::tests

#include "recorder_test.moc"
