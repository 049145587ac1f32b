#include <QJsonArray>
#include <QJsonObject>
#include <set>

#include "core/formats/dive_writer.h"
#include "core/formats/map_file.h"
#include "core/formats/track_table.h"
#include "core/map/census.h"
#include "core/simulation/simulator.h"
#include "tests/cli/program.h"
#include "tests/harness/comma_locale.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class MapCommandTest : public QObject {
    Q_OBJECT

    /// Two minutes in a pool.
    static void simulateInto(const std::filesystem::path& folder, const simulation::World& pool) {
        const auto route = simulation::Route({-2, 0, 3}).spinTo({2, 1, 4}, 0.07, degrees(5)).hold(60, degrees(5));
        formats::writeDive(folder, *simulation::simulate({.world = pool, .route = route}));
    }

    [[nodiscard]] double worstErrorOf(const std::string& table) const {
        const auto truth = formats::readTrack(program_ / "dive/truth.csv");
        const auto track = formats::readTrack(program_ / table);
        double worst = 0;
        for (const auto& [time, pose] : truth) {
            const auto nearest =
                std::ranges::min(track, {}, [time = time](const TimedPose& row) { return abs(row.time - time); });
            const bool covered = abs(nearest.time - time) <= std::chrono::seconds(1);
            worst = std::max(worst, covered ? (nearest.pose.position - pose.position).norm() : HUGE_VAL);
        }
        return worst;
    }

    Program program_;
    QString firstMessages_;

private slots:
    void initTestCase() {
        simulateInto(program_ / "dive", simulation::boxWorld(14, 10, 8));
        program_.write("dive/winches.csv", "time,length\n");
        const Outcome outcome = program_.run("map dive --out first --particles 50 --seed 3 --resolution 0.25");
        QVERIFY2(outcome.status == 0 && outcome.output.isEmpty(), qPrintable(outcome.messages));
        firstMessages_ = outcome.messages;
    }

    void bothTracksFollowTheTruth() {
        CENOTE_COMPARE_NEAR(worstErrorOf("first/track.csv"), 0, 0.3);
        CENOTE_COMPARE_NEAR(worstErrorOf("first/live.csv"), 0, 0.3);
        const std::string live = program_.read("first/live.csv");
        QVERIFY(
            live.starts_with("time,north,east,depth,roll,pitch,yaw,sigma_north,sigma_east,correlation,mode,particles"));
        CENOTE_VERIFY_CONTAINS(live.c_str(), ",slam,50,");
    }

    void theMapHasThePoolsWalls() {
        const map::EvidenceGrid grid = formats::readMap(program_ / "first/map.cmap");
        QCOMPARE(grid.resolution(), 0.25);
        const simulation::World pool = simulation::boxWorld(14, 10, 8);
        std::size_t onTheWalls = 0;
        grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
            for (int index = 0; index < map::Block::kCells; ++index) {
                const WorldVector centre = grid.centreOf(corner + map::Block::offsetOf(index));
                onTheWalls += block.isOccupied(index) && std::abs(pool.clearanceAt(centre)) < 0.6 ? 1 : 0;
            }
        });
        QVERIFY(onTheWalls > 1000 && onTheWalls > takeCensus(grid).wallCells * 9 / 10);
    }

    void theSummaryTellsWhatWasDone() {
        const QJsonDocument summary = program_.readJson("first/summary.json");
        QCOMPARE(summary["method"].toString(), "grid");
        QCOMPARE(summary["seed"].toInt(), 3);
        QCOMPARE(summary["settings"]["particles"].toInt(), 50);
        QCOMPARE(summary["settings"]["mode"].toString(), "slam");
        QCOMPARE(summary["resolution"].toDouble(), 0.25);
        QCOMPARE(summary["dive_seconds"].toInt(), 123);
        for (const char* key : {"wall_seconds", "peak_memory_mb", "bytes_after_compaction"}) {
            QVERIFY2(summary[key].toDouble() > 0, key);
        }
        QVERIFY(summary["bytes_after_compaction"].toDouble() <= summary["bytes_before_compaction"].toDouble());
        QVERIFY(summary["events"].isArray() && summary["calibration"]["velocity_scale"].isDouble());
        CENOTE_VERIFY_CONTAINS(summary["warnings"][0].toString(), "winches.csv: is not used");
        QCOMPARE(firstMessages_.count("winches.csv: is not used"), 1);
    }

    void neitherLocaleNorThreadsChangeTheResults() {
        const CommaLocale german;
        Program program;
        program.process.setEnvironment({"LOCPATH=" + german.searchPath(), QString("LC_ALL=") + CommaLocale::kName});
        copy(program_ / "dive", program / "dive");
        CENOTE_VERIFY_RUNS(program, "map dive --out first --particles 50 --seed 3 --resolution 0.25 --threads 1");
        for (const char* name : {"first/track.csv", "first/live.csv", "first/map.cmap"}) {
            QVERIFY2(program.read(name) == program_.read(name), name);
        }
    }

    void optionsReachTheSettings() {
        CENOTE_VERIFY_RUNS(program_, "map --set compaction=thresholded dive --out timed --budget-ms 2 --particles 30");
        const QJsonValue settings = program_.readJson("timed/summary.json")["settings"];
        QCOMPARE(settings["budget"].toString(), "time");
        QCOMPARE(settings["budget_ms"].toInt(), 2);
        QCOMPARE(settings["max_particles"].toInt(), 30);
        std::set<int> levels;
        formats::readMap(program_ / "timed/map.cmap").forEachBlock([&](map::Cell, const map::Block& block) {
            levels.insert(block.evidence.begin(), block.evidence.end());
        });
        QCOMPARE(levels.size(), 3U);
    }

    void aSecondDiveLocalizesOnTheFirst() {
        CENOTE_VERIFY_RUNS(program_, "map dive --out second --particles 50 --mode localize --prior first/map.cmap");
        CENOTE_COMPARE_NEAR(worstErrorOf("second/track.csv"), 0, 0.4);
        CENOTE_VERIFY_CONTAINS(program_.read("second/live.csv").c_str(), ",localize,");
    }

    void aLostPositionIsTold() {
        simulateInto(program_ / "elsewhere", simulation::cylinderWorld(3.8, 5.5));
        const Outcome outcome =
            program_.run("map elsewhere --out lost --particles 50 --mode localize --prior first/map.cmap");
        QCOMPARE(outcome.status, 0);
        CENOTE_VERIFY_CONTAINS(outcome.messages, "warning: the position was lost");
        QVERIFY(!firstMessages_.contains("lost"));
    }

    void anInputIsNeverOverwritten() {
        const std::string before = program_.read("first/map.cmap");
        create_directory_symlink(program_ / "first", program_ / "link");
        for (const QString out : {"first", "link", "new/../first", "dive", "dive/."}) {
            const Outcome outcome = program_.run("map dive --prior first/map.cmap --out " + out);
            QCOMPARE(outcome.status, 1);
            CENOTE_VERIFY_CONTAINS(outcome.messages, "is an input");
        }
        QVERIFY(program_.read("first/map.cmap") == before && !exists(program_ / "dive/track.csv"));
    }

    void anInterruptedRunLeavesNoFiles() {
        program_.process.setReadChannel(QProcess::StandardError);
        program_.start("map dive --out stopped --particles 100000");
        // The warning about winches.csv comes just before the work starts.
        QVERIFY(program_.process.waitForReadyRead(-1));
        program_.process.terminate();
        const Outcome outcome = program_.finish();
        QCOMPARE(outcome.status, -1);
        CENOTE_VERIFY_CONTAINS(outcome.messages, "interrupted");
        QVERIFY(is_empty(program_ / "stopped"));
    }
};

CENOTE_SUITE(MapCommandTest)

} // namespace cenote::tests

#include "map_command_test.moc"
