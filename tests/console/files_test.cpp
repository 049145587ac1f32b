#include <QMimeData>
#include <fstream>

#include "core/formats/map_file.h"
#include "tests/console/rig.h"

namespace cenote::tests {

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void theStartPageOpensDivesSimulationsAndRecentFiles() {
        Rig rig;
        rig.click("Open a dive…");
        rig.answerFileDialog(rig.write(ScriptedDive::basin(), "a&b"));
        QVERIFY(rig.frame().transport.playing);
        rig.press(Qt::Key_W, Qt::ControlModifier);
        rig.click("Simulate the tank");
        QCOMPARE(rig.frame().dive->name, "tank");

        rig.restart();
        rig.click("a&b");
        QCOMPARE(rig.frame().dive->name, "a&b");
        QCOMPARE(rig.frame().transport.speed, 1);
    }

    void aDroppedMapIsShownWithoutAVehicle() {
        Rig rig;
        formats::writeMap(rig.path("room.cmap").toStdString(), roomMap(30));
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(rig.path("room.cmap"))});
        QDragEnterEvent enter({300, 300}, Qt::CopyAction | Qt::MoveAction, &files, Qt::LeftButton, Qt::ShiftModifier);
        QDropEvent drop({300, 300}, Qt::CopyAction | Qt::MoveAction, &files, Qt::LeftButton, Qt::ShiftModifier);
        QApplication::sendEvent(&rig.window(), &enter);
        QApplication::sendEvent(&rig.window(), &drop);
        QCOMPARE(drop.dropAction(), Qt::CopyAction);
        QVERIFY(wallPixels(rig.scene()) > 50'000);
        QVERIFY(!rig.deck().status->isVisible() && !rig.window().commands().play->isEnabled());
    }

    void aBadFileLeavesTheOpenDiveUntouched() {
        Rig rig;
        rig.openAt(15);
        const QString bad = rig.write(ScriptedDive::basin(), "bad");
        std::ofstream(bad.toStdString() + "/depth.csv") << "time,depth\n0,1\n1,<h1>deep\n";
        std::ofstream(rig.path("cut.cmap").toStdString()) << "CM";
        for (const auto& [file, message] : {std::pair(bad, "<h1>deep"), std::pair(rig.path("cut.cmap"), "cut.cmap"),
                                            std::pair(rig.path("missing"), "no such file")}) {
            rig.window().open({file});
            CENOTE_VERIFY_CONTAINS(rig.notice(), message);
            QCOMPARE(rig.now(), 15);
        }
        rig.click("Dismiss");
        QVERIFY(rig.notice().isEmpty());
        for (const QLabel* label : rig.window().findChildren<QLabel*>()) {
            QVERIFY2(label->text().isEmpty() || label->textFormat() == Qt::PlainText ||
                         label->accessibleName() == "Dive time",
                     qPrintable(label->text()));
        }
    }

    void openingCanBeCancelled() {
        Rig rig;
        rig.openAt(15);
        rig.window().open({rig.write(ScriptedDive::basin(), "other")});
        auto* cancel = rig.window().findChild<widgets::NoticeBar*>()->findChild<QPushButton*>();
        QCOMPARE(cancel->text(), "Cancel");
        cancel->click();
        QTest::qWait(200);
        QCOMPARE(rig.frame().dive->name, "dive");
    }

    void oddTimeStampsGiveOneNoticeAndNoStepBack() {
        Rig rig;
        QVERIFY(QDir().mkpath(rig.path("odd")));
        std::ofstream(rig.path("odd/depth.csv").toStdString())
            << "time,depth\n100,1\n100,1\n100.6,1.1\n100.4,1.1\n101,1.2\n102,1.3\n3,1.4\n4,1.5\n5,1.6\n6,1.7\n7,1.8\n";
        std::vector<Time> times;
        connect(&rig.window().player(), &session::Player::frameChanged, this, [&] {
            if (const auto& frame = rig.window().player().frame()) {
                times.push_back(frame->now);
            }
        });
        rig.window().open({rig.path("odd")});
        CENOTE_VERIFY_CONTAINS(rig.notice(), "clock");
        rig.window().player().setSpeed(8);
        Rig::await([&] { return !rig.frame().transport.playing; });
        QVERIFY(std::ranges::is_sorted(times));
        QCOMPARE(rig.readout("Depth").figures, "1.8");
        QCOMPARE(rig.frame().warnings.size(), 1U);
    }

    void changingUnitsNeverAltersAStoredValue() {
        Rig rig;
        rig.choose("Feet");
        rig.choose("Settings…");
        rig.enter("Depth limit", "60");
        rig.restart();
        rig.choose("Settings…");
        QCOMPARE(rig.find<QLineEdit>("Depth limit")->text(), "60");
        rig.choose("Metres");
        QCOMPARE(rig.find<QLineEdit>("Depth limit")->text(), "18.288");
        rig.choose("Feet");
        rig.openAt(5);
        QCOMPARE(rig.frame().limits.depth, 18.288);
        QCOMPARE(rig.readout("Depth").figures + rig.readout("Depth").unit, "13.1ft");
    }

    void aDecimalCommaNeverReachesAFile() {
        const auto filesAfterTyping = [](const QLocale& locale, const QString& number) {
            QLocale::setDefault(locale);
            const auto restore = qScopeGuard([] { QLocale::setDefault(QLocale::c()); });
            Rig rig;
            rig.openAt(5, ScriptedDive::basin());
            rig.choose("Vehicle profile…");
            rig.enter("Forward", number);
            rig.click("Save as");
            rig.answerFileDialog(rig.path("saved.toml"));
            return std::pair(rig.read("saved.toml"), rig.readout("Depth").figures);
        };
        const auto [german, germanDepth] = filesAfterTyping(QLocale::German, "1,125");
        const auto [plain, plainDepth] = filesAfterTyping(QLocale::c(), "1.125");
        CENOTE_VERIFY_CONTAINS(german, "1.125");
        QCOMPARE(german, plain);
        QCOMPARE(germanDepth + ' ' + plainDepth, "2,0 2.0");
    }

    void damagedPreferencesGiveTheDefaults() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("console.ini");
        std::ofstream(path.toStdString())
            << "[alarms]\nwall_clearance=-4\ndepth_limit=nan\nlow_battery=35\n[window]\nworkspace=9\n";
        const console::Preferences read = console::Preferences::load(path);
        QVERIFY(read.limits == session::AlarmLimits{.batteryPercent = 35});
        QVERIFY(read.workspace == console::Workspace::Inspect);
    }
};

CENOTE_SUITE(FilesTest)

} // namespace cenote::tests

#include "files_test.moc"
