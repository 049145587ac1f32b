#include <QProcess>
#include <QSettings>

#include "core/formats/plan_formats.h"
#include "core/formats/site_file.h"
#include "core/foundation/random.h"
#include "tests/console/rig.h"
#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"

namespace cenote::tests {

class SurvivalTest : public QObject {
    Q_OBJECT

    static constexpr const char* kVictimsHome = "CENOTE_VICTIMS_HOME";
    static constexpr const char* kReady = "recording and saving";

    static bool holdsMeasurements(const std::string& recording) {
        std::size_t measurements = 0;
        errorOf([&] { measurements = playAll(*formats::openDive({recording})).size(); });
        return measurements > 10;
    }

    /// Records a simulated dive, and saves its preferences, its marks, a plan and the map over and over.
    [[noreturn]] static void workUntilKilled(const QString& home) {
        console::MainWindow window({home});
        window.show();
        window.simulate("tank");
        // The first write is the header alone, and a recording with no measurement is not offered.
        Rig::await([&] { return window.player().frame() && window.player().frame()->recorder->bytes > 0; });
        const std::string recording = window.player().frame()->recorder->path;
        Rig::await([&] { return holdsMeasurements(recording); });
        window.open({home + "/plan.toml"});
        const console::Commands& can = window.commands();
        for (int round = 0;; ++round) {
            for (QAction* command : {can.sound, can.mark, can.newSteps.at(3), can.savePlan}) {
                command->trigger();
            }
            formats::writeSite((home + "/map.cmap").toStdString(), {.grid = window.player().frame()->snapshot.map});
            if (round == 0) {
                std::puts(kReady);
                std::fflush(stdout);
            }
            QTest::qWait(1);
        }
    }

    static void killAfter(const ScratchFolder& home, int milliseconds) {
        QProcess victim;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert(kVictimsHome, home.path().c_str());
        victim.setProcessEnvironment(environment);
        victim.start(QCoreApplication::applicationFilePath(), {"survival"});
        QByteArray said;
        while (!said.contains(kReady)) {
            QVERIFY2(victim.waitForReadyRead(60'000), said);
            said += victim.readAll();
        }
        QVERIFY(!victim.waitForFinished(milliseconds));
        victim.kill();
        victim.waitForFinished();
    }

    static void openAllAndTakeTheOffer(const ScratchFolder& home) {
        Warnings warnings;
        QVERIFY(formats::openPlan(home / "plan.toml", {}, warnings).steps.size() > 1);
        QVERIFY(formats::readSite(home / "map.cmap").grid.resolution() > 0);
        QVERIFY(QSettings((home / "console.ini").c_str(), QSettings::IniFormat).contains("sound"));
        session::Marks marks;
        marks.open((home / "marks").c_str(), "simulation:tank");
        QVERIFY(!marks.all().empty());
        {
            console::MainWindow next({home.path().c_str()});
            QAction* offer = next.commands().openInterrupted;
            QVERIFY(offer->isVisible());
            QVERIFY(playAll(*formats::openDive({offer->data().toString().toStdString()})).size() > 10);
            offer->trigger();
            Rig::await([&] { return next.player().frame() != nullptr; });
        }
        QVERIFY(!console::MainWindow({home.path().c_str()}).commands().openInterrupted->isVisible());
    }

private slots:
    void initTestCase() {
        if (qEnvironmentVariableIsSet(kVictimsHome)) {
            workUntilKilled(qEnvironmentVariable(kVictimsHome));
        }
    }

    /// CENOTE_KILLS asks for more than two.
    void afterAKillEveryFileOpensAndTheDiveIsOffered() {
        Random random{1};
        for (int kill = 0; kill < std::max(qEnvironmentVariableIntValue("CENOTE_KILLS"), 2); ++kill) {
            const ScratchFolder home;
            home.write("plan.toml", "[[step]]\ndo = 'surface'\n");
            killAfter(home, 1 + static_cast<int>(random.below(600)));
            openAllAndTakeTheOffer(home);
        }
    }

    void aDiveThatWasClosedOrIsStillGoingIsNotOffered() {
        Rig rig;
        rig.window().simulate("tank", 20);
        Rig::await([&] { return rig.frame().recorder->bytes > 4000; });
        QVERIFY(!console::MainWindow({rig.path({})}).commands().openInterrupted->isVisible());
        rig.restart();
        QVERIFY(!rig.window().commands().openInterrupted->isVisible());
    }
};

CENOTE_SUITE(SurvivalTest)

} // namespace cenote::tests

#include "survival_test.moc"
