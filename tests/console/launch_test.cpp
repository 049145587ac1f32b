#include <QProcess>

#include "tests/harness/suite.h"
#include "tests/render/room.h"

namespace cenote::tests {

class LaunchTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;
    QString errors_;

    /// The exit status, or -1 after a crash.
    int launch(const QStringList& arguments, const QStringList& environment = {}) {
        QProcess console;
        console.setWorkingDirectory(folder_.path());
        console.start("env", environment + QStringList{programPath("cenote-console")} + arguments);
        const bool ended = console.waitForFinished(200'000) && console.exitStatus() == QProcess::NormalExit;
        errors_ = console.readAllStandardError();
        return ended ? console.exitCode() : -1;
    }

private slots:
    void aScreenshotShowsTheDiveAtATime() {
        QCOMPARE(launch({"--simulate", "tank", "--at", "120", "--screenshot", "tank.png"}), 0);
        const QImage picture(folder_.filePath("tank.png"));
        QCOMPARE(picture.size(), QSize(1366, 768));
        QVERIFY(wallPixels(picture.copy(250, 160, 700, 400)) > 5000);
        QVERIFY(QDir(qEnvironmentVariable("XDG_CONFIG_HOME")).entryList({"cenote"}).isEmpty());
    }

    void aDenseScreenGetsEveryPixel() {
        QCOMPARE(launch({"--simulate", "tank", "--at", "60", "--screenshot", "dense.png"},
                        {"QT_SCALE_FACTOR=2", "LC_ALL=de_DE.UTF-8"}),
                 0);
        const QImage picture(folder_.filePath("dense.png"));
        QVERIFY(picture.width() >= 1600);
        QVERIFY(wallPixels(picture.copy(300, 300, 900, 400)) > 2000);
    }

    void badInputIsStatusOne() {
        QCOMPARE(launch({"nowhere", "--screenshot", "none.png"}), 1);
        CENOTE_VERIFY_CONTAINS(errors_, "nowhere");
        QCOMPARE(launch({"--simulate", "moon", "--screenshot", "none.png"}), 1);
        CENOTE_VERIFY_CONTAINS(errors_, "moon");
        QVERIFY(!QFile::exists(folder_.filePath("none.png")));
        QCOMPARE(launch({"--screenshot", "no/such/folder.png"}), 1);
        CENOTE_VERIFY_CONTAINS(errors_, "folder.png");
        QCOMPARE(launch({}, {"DISPLAY=", "WAYLAND_DISPLAY=", "QT_QPA_PLATFORM="}), 1);
        CENOTE_VERIFY_CONTAINS(errors_, "display");
    }

    void badUsageIsStatusTwo() {
        QCOMPARE(launch({"--help"}), 0);
        for (const QStringList& arguments : {QStringList{"--wrong"},
                                             {"--at", "-1"},
                                             {"--at", "nan"},
                                             {"--at", "soon"},
                                             {"dive", "--simulate", "tank"}}) {
            QCOMPARE(launch(arguments), 2);
        }
    }
};

CENOTE_SUITE(LaunchTest)

} // namespace cenote::tests

#include "launch_test.moc"
