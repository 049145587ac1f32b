#include "tests/console/rig.h"

namespace cenote::tests {

using render::CameraMode;
using render::Layer;

class ViewTest : public QObject {
    Q_OBJECT

private slots:
    void theWindowShowsTheMapGrowing() {
        Rig rig;
        rig.openAt(8);
        const int early = wallPixels(rig.scene());
        rig.press(Qt::Key_G, Qt::ControlModifier);
        rig.enter({}, "2:00");
        rig.activate();
        QVERIFY(wallPixels(rig.scene()) > std::max(2 * early, 30'000));

        const QImage onScreen = rig.window().screen()->grabWindow(rig.window().winId()).toImage();
        QVERIFY(wallPixels(onScreen) > 30'000);
    }

    void eachLayerCanBeHidden() {
        Rig rig;
        rig.openAt(120);
        rig.click("Layers");
        for (const char* name : {"Walls", "Grid", "Sonar beams", "Particles", "Vehicle", "Estimated track",
                                 "Dead reckoning", "True track"}) {
            const QImage before = rig.scene();
            rig.click(name);
            QVERIFY2(rig.scene() != before, name);
        }
        const QImage blank = rig.scene();
        QCOMPARE(pixelsLike(blank, rig.view().look().background()), blank.width() * blank.height());
        QVERIFY(!rig.find<QCheckBox>("Previous run")->isEnabled());
    }

    void theLayersPanelStylesAndSlicesTheMap() {
        Rig rig;
        rig.openAt(120);
        rig.click("Layers");
        const int whole = wallPixels(rig.scene());
        rig.click("Depth slice");
        QVERIFY(wallPixels(rig.scene()) < whole * 0.7);
        QTest::keyClick(rig.find("Top of the slice"), Qt::Key_End);
        const render::DepthRange slice = rig.view().look().slice.value();
        QVERIFY(slice.shallowest > 9 && slice.shallowest < slice.deepest);
        rig.click("Depth slice");

        for (const char* name : {"Map style: Voxels", "Map style: Points", "Colour: Evidence", "Free water"}) {
            const QImage before = rig.scene();
            rig.click(name);
            QVERIFY2(rig.scene() != before, name);
        }
        QVERIFY(rig.window().commands().mapStyles[2]->isChecked());
    }

    void mouseAndKeysMoveTheCamera() {
        Rig rig;
        rig.openAt(30);
        const QImage first = rig.scene();
        const auto viewpoint = [&] { return rig.view().camera().viewpoint(); };
        const render::Viewpoint start = viewpoint();
        Rig::drag(&rig.view(), {400, 300}, {500, 300});
        CENOTE_COMPARE_NEAR((viewpoint().heading - start.heading).degrees(), 35, 1e-6);
        Rig::drag(&rig.view(), {400, 300}, {400, 350}, Qt::RightButton);
        QVERIFY(viewpoint().target.z() < start.target.z());
        QWheelEvent wheel({400, 300}, {}, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&rig.view(), &wheel);
        QVERIFY(viewpoint().distance < start.distance);
        rig.press(Qt::Key_Minus);
        CENOTE_COMPARE_NEAR(viewpoint().distance, start.distance, 1e-6);
        QVERIFY(rig.scene() != first);

        rig.press(Qt::Key_2);
        rig.press(Qt::Key_Period);
        const Pose pose = rig.frame().snapshot.estimate.pose;
        QVERIFY(viewpoint().target == pose.position);
        rig.press(Qt::Key_Left, Qt::ShiftModifier);
        QVERIFY(rig.window().commands().cameras[0]->isChecked());
        rig.click("Vehicle's eye");
        QVERIFY((viewpoint().eye() - pose.position).norm() < 1e-9 && viewpoint().heading == pose.attitude.yaw);
        QVERIFY(wallPixels(rig.scene()) > 10'000);
    }

    void theCursorReadsCoordinates() {
        Rig rig;
        rig.openAt(120);
        rig.press(Qt::Key_4);
        QVERIFY(!rig.scene().isNull());
        Rig::hover(&rig.view(), rig.view().camera().viewpoint().project({12, 1, 4}).value());
        QVERIFY(rig.view().annotations().cursorOnWall);
        QVERIFY((rig.view().annotations().cursor.value() - WorldVector(12, 1, 4)).norm() < 1);
    }

    void aPictureIsSaved() {
        Rig rig;
        rig.openAt(60);
        QVERIFY(!rig.scene().isNull());
        rig.click("Save a picture");
        rig.answerFileDialog(rig.path("view"));
        const QImage saved(rig.path("view.png"));
        QCOMPARE(saved.size(), rig.view().size());
        QVERIFY(wallPixels(saved) > 10'000);
    }

    void theMarinasWallsAppearAsItPlays() {
        const std::optional<std::filesystem::path> marina = referenceData("dives/marina");
        if (!marina) {
            QSKIP("CENOTE_DATA is not set");
        }
        Rig rig;
        rig.window().open({QString::fromStdString(*marina)}, 0);
        QCOMPARE(wallPixels(rig.scene()), 0);
        const Time until = rig.frame().now + std::chrono::minutes(10);
        QTest::keyClick(rig.find("Speed of replay"), Qt::Key_End);
        rig.press(Qt::Key_Space);
        Rig::await([&] { return rig.window().player().frame()->now > until; });
        rig.window().player().setPlaying(false);
        QVERIFY(wallPixels(rig.scene()) > 1500);
    }
};

CENOTE_SUITE(ViewTest)

} // namespace cenote::tests

#include "view_test.moc"
