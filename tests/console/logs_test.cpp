#include <fstream>

#include "tests/console/rig.h"
#include "tests/devices/log_writing.h"

namespace cenote::tests {

class LogsTest : public QObject {
    Q_OBJECT

    static QString saved(const Rig& rig, const QString& name, const std::string& content) {
        std::ofstream(rig.path(name).toStdString(), std::ios::binary) << content;
        return rig.path(name);
    }

    static double startOf(const Rig& rig) { return toSeconds(rig.frame().dive->start) - kNoon; }

private slots:
    void aSonarLogWithoutNavigationIsShown() {
        Rig rig;
        rig.window().open({saved(rig, "sonar.bin", viewerLog(450))}, 45);
        QVERIFY(wallPixels(rig.scene()) > 1000);
    }

    void aLogIsNotTakenForATableByItsName() {
        Rig rig;
        const QString profile = saved(rig, "vehicle.toml", "[hull]\nradius = 0.75");
        rig.window().open({saved(rig, "monday.csv", telemetryLog(kNoon, 5)), profile});
        QCOMPARE(rig.frame().dive->name, "monday.csv");
        QCOMPARE(rig.frame().dive->vehicle.hullRadius, 0.75);
        QVERIFY(rig.window().commands().logOptions->isEnabled());
        rig.openAt(1);
        QVERIFY(!rig.window().commands().logOptions->isEnabled());
    }

    void theOffsetAndProfileOfLogsAreSetAndRemembered() {
        Rig rig;
        const QString sonar = saved(rig, "sonar.bin", viewerLog(50));
        const QString vehicle = saved(rig, "vehicle.tlog", telemetryLog(kNoon, 10));
        const QString profile = saved(rig, "rov.toml", "[hull]\nradius = 0.75");
        rig.window().open({sonar, vehicle}, 3);
        QCOMPARE(startOf(rig), 0.0);
        rig.choose("Log options…");
        rig.enter("Sonar offset", "-1.5");
        rig.click("Browse…");
        rig.answerFileDialog(profile, false);
        rig.click("Open again");
        QCOMPARE(startOf(rig), -1.5);

        rig.restart();
        rig.window().open({vehicle, sonar}, 0);
        QCOMPARE(startOf(rig), -1.5);
        QCOMPARE(rig.frame().dive->vehicle.hullRadius, 0.75);
        CENOTE_VERIFY_CONTAINS(rig.notice(), "The sonar offset is -1.5 s");

        QFile::remove(profile);
        rig.window().open({vehicle, sonar}, 0);
        QCOMPARE(rig.frame().dive->vehicle.hullRadius, 0.3);
        CENOTE_VERIFY_CONTAINS(rig.notice(), "has gone");
    }
};

CENOTE_SUITE(LogsTest)

} // namespace cenote::tests

#include "logs_test.moc"
