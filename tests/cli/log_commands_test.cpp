#include <QJsonObject>

#include "core/formats/map_file.h"
#include "core/map/census.h"
#include "tests/cli/program.h"
#include "tests/devices/log_writing.h"

namespace cenote::tests {

class LogCommandsTest : public QObject {
    Q_OBJECT

private slots:
    void infoNamesTheFormat() {
        Program program;
        program.write("monday.csv", telemetryLog(kNoon, 5));
        const QJsonDocument report = QJsonDocument::fromJson(program.run("info monday.csv --json").output.toUtf8());
        QCOMPARE(report["format"].toString(), "MAVLink telemetry log");
        QCOMPARE(report["rows"]["depth"].toInt(), 5);
        QCOMPARE(report["dive_seconds"].toDouble(), 4.0);
    }

    void aSonarLogAloneIsMappedAsIfStill() {
        Program program;
        program.write("sonar.bin", viewerLog(800));
        const Outcome outcome = program.run("map sonar.bin --out result --particles 10 --resolution 0.25");
        QVERIFY2(outcome.status == 0, qPrintable(outcome.messages));
        CENOTE_VERIFY_CONTAINS(outcome.messages, "taken to be still");
        const map::EvidenceGrid grid = formats::readMap(program / "result/map.cmap");
        const auto walls = takeCensus(grid).walls.value();
        CENOTE_COMPARE_NEAR(grid.centreOf(walls.highest).x(), 5, 0.5);
        CENOTE_COMPARE_NEAR(grid.centreOf(walls.lowest).y(), -5, 0.5);
    }

    void logsConvertToAFolderAndToMcapWithTheirOffset() {
        Program program;
        program.write("sonar.bin", viewerLog(20));
        program.write("vehicle.tlog", telemetryLog(kNoon, 5));
        CENOTE_VERIFY_RUNS(program, "convert sonar.bin vehicle.tlog --sonar-offset -1.5 --out direct");
        CENOTE_VERIFY_RUNS(program, "convert sonar.bin vehicle.tlog --sonar-offset -1.5 --out dive.mcap");
        CENOTE_VERIFY_RUNS(program, "convert dive.mcap --out indirect");
        CENOTE_VERIFY_CONTAINS(program.read("direct/scans.csv").c_str(), "\n1714564798.5");
        for (const std::string table : {"/scans.csv", "/depth.csv", "/attitude.csv"}) {
            QCOMPARE(program.read("indirect" + table), program.read("direct" + table));
        }
        for (const QString offset : {"nan", "1e9", "soon"}) {
            QCOMPARE(program.run("map sonar.bin --out result --sonar-offset " + offset).status, 2);
        }
    }
};

CENOTE_SUITE(LogCommandsTest)

} // namespace cenote::tests

#include "log_commands_test.moc"
