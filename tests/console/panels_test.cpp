#include "core/formats/map_file.h"
#include "tests/console/rig.h"

namespace cenote::tests {

class PanelsTest : public QObject {
    Q_OBJECT

private slots:
    void theStripReadsTheDive() {
        Rig rig;
        rig.openAt(20);
        CENOTE_COMPARE_NEAR(rig.readout("Depth").figures.toDouble(), 4, 0.1);
        CENOTE_COMPARE_NEAR(rig.readout("Altitude").figures.toDouble(), 6, 0.6);
        CENOTE_COMPARE_NEAR(rig.readout("Speed").figures.toDouble(), 0.25, 0.08);
        CENOTE_COMPARE_NEAR(rig.readout("Heading").figures.chopped(1).toDouble(), 135, 8);
        QCOMPARE(rig.readout("Position").figures, "Good");
        rig.click("Mode: DR");
        rig.press(Qt::Key_Period);
        QVERIFY(rig.frame().snapshot.estimate.mode == dive::Mode::DeadReckoning);
        QVERIFY(rig.find<QToolButton>("Navigation mode: DR")->isChecked());
        QVERIFY(std::ranges::count(rig.window().presenter().entries(), widgets::Entry::Kind::Mode,
                                   &widgets::Entry::kind) > 0);
    }

    void openWaterShowsItsLandmarksAndHowHonestThePositionIs() {
        Rig rig;
        rig.window().simulate("field", 200);
        const session::Frame frame = rig.frame();
        QVERIFY(frame.snapshot.landmarks.size() > 10);
        CENOTE_VERIFY_CONTAINS(rig.labels(), "Mapped by ekf");
        const widgets::PlotView::Channel& plot = rig.deck().plots->plots().channels().at(session::kConsistencyChannel);
        QVERIFY(plot.shown);
        CENOTE_COMPARE_NEAR(plot.values.back(), 50, 50);

        const QImage withLandmarks = rig.scene();
        render::Look look = rig.view().look();
        look.show(render::Layer::Landmarks, false);
        rig.view().setLook(look);
        QVERIFY(rig.scene() != withLandmarks);

        rig.window().player().adjust("method", static_cast<double>(dive::Method::Cts));
        rig.catchUp();
        CENOTE_VERIFY_CONTAINS(rig.labels(), "Run again to use cts");
        rig.window().player().runAgain();
        rig.window().player().setPlaying(false);
        rig.window().player().seek(frame.now);
        QVERIFY(rig.frame().snapshot.submaps.size() > 1);
    }

    void theParticleCountChangesMidDiveOrIsRefused() {
        Rig rig;
        rig.openAt(20);
        const auto weighedAfter = [&](const char* typed) {
            rig.enter("Particles", typed);
            rig.window().player().step(std::chrono::seconds(3));
            return rig.frame().snapshot.load.weighed;
        };
        QCOMPARE(weighedAfter("500"), 500);
        CENOTE_VERIFY_CONTAINS(rig.find("Filter load")->accessibleDescription(), "Weighed 500");
        for (const char* bad : {"123456", "0", "2.5", "many"}) {
            QCOMPARE(weighedAfter(bad), 500);
            CENOTE_VERIFY_CONTAINS(rig.labels(), "from 1 to 100000");
            QCOMPARE(rig.find<QLineEdit>("Particles")->text(), "500");
        }
        rig.click("Reset Particles to its default");
        QCOMPARE(rig.frame().snapshot.settings.particles, dive::Settings().particles);

        rig.click("Budget: Time");
        rig.enter("Time for a ping", "20");
        rig.enter("Map memory", "300");
        QVERIFY(rig.frame().snapshot.settings ==
                (dive::Settings{.budget = dive::Budget::Time, .budgetMs = 20, .memoryMb = 300}));
    }

    void settingsThatDisagreeAreRefused() {
        Rig rig;
        rig.openAt(5);
        rig.click("Settings");
        for (const dive::Declaration& setting : dive::settingParameters()) {
            CENOTE_VERIFY_CONTAINS(rig.labels(), QString::fromUtf8(setting.help));
        }
        rig.enter("Fewest particles", "9000");
        CENOTE_VERIFY_CONTAINS(rig.notice(), "5000");
        QCOMPARE(rig.find<QLineEdit>("Fewest particles")->text(), "50");
        rig.click("Automatic mode");
        QVERIFY(!rig.frame().snapshot.settings.automaticMode);
    }

    void aClickSetsThePoseOnAPriorMap() {
        Rig rig;
        rig.openAt(120);
        formats::writeMap(rig.path("pool.cmap").toStdString(), rig.frame().snapshot.map);
        rig.window().player().seek(timeAt(10));
        QCOMPARE(rig.now(), 10);
        rig.click("Load a prior map");
        rig.answerFileDialog(rig.path("pool.cmap"));
        QCOMPARE(rig.frame().prior, "pool.cmap");
        rig.click("Navigation mode: Localize");
        rig.press(Qt::Key_3);
        rig.click("Set the pose");
        rig.enter("Pose spread", "0.01");
        QVERIFY(!rig.scene().isNull());
        const WorldVector wrong(-7, -4, 4);
        QTest::mouseClick(&rig.view(), Qt::LeftButton, {}, rig.view().camera().viewpoint().project(wrong)->toPoint());
        QVERIFY((rig.frame().snapshot.estimate.pose.position - wrong).norm() < 0.2);
        QVERIFY(rig.readout("Position").figures != "Good");
        QVERIFY(!rig.window().commands().setPose->isChecked());

        rig.click("Set the pose");
        rig.press(Qt::Key_Escape);
        QVERIFY(!rig.view().annotations().placing);
        rig.click("Search the map");
        QCOMPARE(rig.readout("Position").figures, "LOST");
        rig.press(Qt::Key_M);
        QVERIFY(rig.window().presenter().entries().back().kind == widgets::Entry::Kind::Mark);
        QVERIFY(rig.view().annotations().pins.empty());
    }

    void theSonarImageHasEchoesAndACursor() {
        Rig rig;
        rig.openAt(10, ScriptedDive::basin());
        auto* polar = rig.find<widgets::PolarView>();
        const QImage image = polar->grab().toImage();
        QVERIFY(pixelsLike(image, QColor(0xf4bb5a)) > 100);
        QVERIFY(pixelsLike(image, QColor(0x4ff0e0)) > 100);
        const double radius = std::min(polar->width(), polar->height()) / 2.0 - 6;
        Rig::hover(polar, QRectF(polar->rect()).center() - QPointF(0.4 * radius, 0));
        QCOMPARE(polar->cursorText(), "8.0 m\n270°");
        QTest::keyClick(polar, Qt::Key_Right);
        QCOMPARE(polar->cursorText(), "8.0 m\n272°");
        QVERIFY(wallPixels(rig.scene()) > 500);
    }

    void thePlotCursorIsTiedToTheViewAndTheTimeline() {
        Rig rig;
        rig.openAt(120);
        auto* plots = rig.find<widgets::PlotView>();
        rig.find<QToolButton>("Choose channels")->menu()->actions().at(7)->trigger();
        const widgets::PlotView::Channel& north = plots->channels().at(7);
        QVERIFY(north.shown);
        widgets::Timeline& timeline = rig.deck().transport->timeline();
        Rig::hover(&timeline, {timeline.pixelOf(45), 22});
        CENOTE_COMPARE_NEAR(plots->valueText(north).chopped(2).toDouble(), 10, 0.5);
        CENOTE_COMPARE_NEAR(rig.view().annotations().pointed.value().x(), 10, 0.5);
        QTest::keyClick(plots, Qt::Key_Right);
        QTest::keyClick(plots, Qt::Key_Return);
        CENOTE_COMPARE_NEAR(rig.now(), 46.3, 0.1);
        QTest::mouseClick(plots, Qt::LeftButton, {}, {plots->width() - 50, 20});
        QVERIFY(rig.now() > 125);
        QVERIFY(pixelsLike(plots->grab().toImage(), widgets::theme().accent) > 300);
    }

    void aMarkTakesOneKeyAndKeepsItsNoteAsText() {
        const QString note = "<b>Jar</b> & a 1 m <img src=x>";
        Rig rig;
        rig.openAt(12);
        rig.press(Qt::Key_M);
        QTest::keyClicks(QApplication::focusWidget(), note);
        rig.press(Qt::Key_Return);
        Rig::await([&] { return rig.view().hasFocus(); });
        QCOMPARE(rig.view().annotations().pins.size(), 1U);

        rig.restart();
        rig.openAt(50);
        rig.click("Events: Marks");
        auto* list = rig.find<QTreeWidget>();
        QCOMPARE(list->topLevelItemCount(), 1);
        QCOMPARE(list->topLevelItem(0)->text(1), note);
        CENOTE_VERIFY_CONTAINS(list->topLevelItem(0)->toolTip(1), "&lt;b&gt;");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, {100, 8});
        QTest::keyClick(list, Qt::Key_Return);
        QCOMPARE(rig.now(), 12);
        rig.click("Remove this mark");
        QCOMPARE(list->topLevelItemCount(), 0);
        rig.click("Alarms");
        CENOTE_VERIFY_CONTAINS(list->topLevelItem(0)->text(1), "Wall");
    }

    void theProfileEditorDrawsAndAppliesAMounting() {
        Rig rig;
        rig.openAt(5, ScriptedDive::basin());
        rig.choose("Vehicle profile…");
        auto* view = rig.find<widgets::SceneView>("Sensor mountings");
        const auto drawn = [&] {
            Rig::await([&] { return view->renderer().finished(); });
            return view->renderer().picture().image;
        };
        const QImage before = drawn();
        QVERIFY(pixelsLike(before, QColor(0xf0524f)) > 20);
        rig.enter("Roll", "180");
        rig.click("Sensor: DVL");
        rig.enter("Down", "0.25");
        QVERIFY(drawn() != before);
        rig.click("Run the dive with this profile");
        const dive::VehicleProfile vehicle = rig.frame().dive->vehicle;
        QCOMPARE(vehicle.scanningSonar.attitude.roll.degrees(), 180);
        QCOMPARE(vehicle.dvl.position.z(), 0.25);
        QCOMPARE(vehicle.dvl.attitude.roll.degrees() + 1, 1);
    }
};

CENOTE_SUITE(PanelsTest)

} // namespace cenote::tests

#include "panels_test.moc"
