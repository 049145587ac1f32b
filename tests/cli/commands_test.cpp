#include <QFile>
#include <QJsonArray>
#include <QJsonObject>

#include "core/formats/map_file.h"
#include "core/map/grid_writer.h"
#include "tests/cli/program.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class CommandsTest : public QObject {
    Q_OBJECT

    static QJsonDocument infoOf(Program& program, const QString& file) {
        return QJsonDocument::fromJson(program.run("info --json " + file).output.toUtf8());
    }

private slots:
    void everyCommandHasHelp() {
        Program program;
        const Outcome overview = program.run("--help");
        QCOMPARE(overview.status, 0);
        for (const QString command : {"map", "info", "convert", "record", "simulate", "settings"}) {
            CENOTE_VERIFY_CONTAINS(overview.output, "\n  " + command + " ");
            const Outcome help = program.run(command + " --help");
            QCOMPARE(help.status, 0);
            CENOTE_VERIFY_CONTAINS(help.output, "Usage: cenote " + command);
        }
        QCOMPARE(program.run("--version").output, "cenote " CENOTE_VERSION "\n");
    }

    void aMistakeGivesItsStatusAndCause_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("cause");
        QTest::newRow(" ") << 2 << "a command is needed";
        QTest::newRow("mpa dive") << 2 << "there is no command mpa";
        QTest::newRow("map dive") << 2 << "--out is required";
        QTest::newRow("map dive --out out --fast") << 2 << "--fast";
        QTest::newRow("map dive --out out --particles 0") << 2 << "from 1 to 100000";
        QTest::newRow("map dive --out out --set particles") << 2 << "KEY=VALUE";
        QTest::newRow("map dive --out out --set colour=red") << 2 << "no setting \"colour\"";
        QTest::newRow("map dive --out out --set min_particles=9 --set max_particles=8") << 2 << "must not be above";
        QTest::newRow("map dive --out out --mode localize") << 2 << "--prior";
        QTest::newRow("map dive --out out --method guess") << 2 << "guess";
        QTest::newRow("simulate moon --out out") << 2 << "tank,cave";
        QTest::newRow("simulate tank --out out --fault engine:5") << 2 << "is not one of dvl,";
        QTest::newRow("simulate tank --out out --fault dvl") << 2 << "WHAT:AT";
        QTest::newRow("simulate tank --out out --scale 2") << 2 << "--world";
        QTest::newRow("simulate tank --out out --world gone.obj") << 1 << "gone.obj: no such file";
        QTest::newRow("simulate tank --out out --plan notes.txt") << 1 << "notes.txt:1";
        QTest::newRow("simulate tank --out out --start 8,0,3") << 1 << "would start in rock";
        QTest::newRow("map gone --out out") << 1 << "gone: No such file";
        QTest::newRow("map bad --out out") << 1 << "bad/depth.csv:3: depth must be a finite number";
        QTest::newRow("map dive --out out --prior notes.txt") << 1 << "notes.txt: is not a Cenote map";
        QTest::newRow("map dive --out out --vehicle gone.toml") << 1 << "gone.toml: No such file";
        QTest::newRow("map dive --out notes.txt") << 1 << "notes.txt: cannot be used as a folder";
        QTest::newRow("simulate tank --out dive") << 1 << "already holds a dive";
        QTest::newRow("info notes.txt") << 1 << "is not a dive folder, a map";
        QTest::newRow("info bad --json") << 1 << "bad/depth.csv:3";
    }

    void aMistakeGivesItsStatusAndCause() {
        QFETCH(int, status);
        QFETCH(QString, cause);
        Program program;
        program.write("dive/depth.csv", "time,depth\n0,1\n");
        program.write("bad/depth.csv", "time,depth\n0,1\n1,nan\n");
        program.write("notes.txt", "calm");
        const Outcome outcome = program.run(QTest::currentDataTag());
        CENOTE_VERIFY_CONTAINS(outcome.messages, cause);
        QCOMPARE(outcome.status, status);
        QCOMPARE(outcome.output, "");
        QVERIFY(!exists(program / "out"));
    }

    void aSimulatedDiveFollowsItsSeedAndCanBeRead() {
        Program program;
        program.write("plan.toml", "[[step]]\ndo = 'waypoint'\nnorth = 3\neast = 0\ndepth = 5\n");
        CENOTE_VERIFY_RUNS(program, "simulate tank --plan plan.toml --out \"día 1\" --seed 5");
        CENOTE_VERIFY_RUNS(program, "simulate tank --plan plan.toml --out again --seed 5");
        QVERIFY(program.read("día 1/ranges.csv") == program.read("again/ranges.csv"));
        CENOTE_VERIFY_RUNS(program, "simulate tank --plan plan.toml --out again --seed 6 --replace");
        QVERIFY(program.read("día 1/ranges.csv") != program.read("again/ranges.csv"));

        const QJsonDocument info = infoOf(program, "\"día 1\"");
        QCOMPARE(info["name"].toString(), "día 1");
        const int pings = info["dive_seconds"].toInt() + 1;
        CENOTE_COMPARE_NEAR(pings, 32, 5);
        QCOMPARE(info["rows"]["ranges"].toInt(), 54 * pings);
        QCOMPARE(info["rows"]["truth"].toInt(), 2 * pings - 1);
        QCOMPARE(info["warnings"], QJsonArray());
    }

    void infoDescribesAMap() {
        Program program;
        map::EvidenceGrid grid(0.5);
        map::GridWriter(grid).set({-4, 0, 20}, 8);
        map::GridWriter(grid).set({6, 0, 20}, 8);
        map::GridWriter(grid).set({50, 0, 0}, -2);
        formats::writeMap(program / "saved", grid);
        const QJsonDocument info = infoOf(program, "saved");
        QCOMPARE(info["wall_cells"].toInt(), 2);
        QCOMPARE(info["water_cells"].toInt(), 1);
        QCOMPARE(info["walls"]["north"], QJsonArray({-2, 3.5}));
        CENOTE_VERIFY_CONTAINS(program.run("info saved").output.simplified(), "depth 10, 10.5");
    }

    void infoDescribesAProfileAndWarns() {
        Program program;
        program.write("rov.toml", "[noise]\nrange = 0.25\nrnage = 1\n");
        const Outcome outcome = program.run("info rov.toml");
        CENOTE_VERIFY_CONTAINS(outcome.output.simplified(), "noise.range 0.25");
        CENOTE_VERIFY_CONTAINS(outcome.messages, "warning: rov.toml:3: unknown key");
    }

    void theSettingsPageIsCurrent() {
        QFile page(sourcePath("docs/settings.md"));
        QVERIFY(page.open(QIODevice::ReadOnly | QIODevice::Text));
        QVERIFY2(Program().run("settings").output == page.readAll(),
                 "Run: build/bin/cenote settings > docs/settings.md");
    }
};

CENOTE_SUITE(CommandsTest)

} // namespace cenote::tests

#include "commands_test.moc"
