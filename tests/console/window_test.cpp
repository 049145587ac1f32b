#include "tests/console/rig.h"

namespace cenote::tests {

class WindowTest : public QObject {
    Q_OBJECT

private slots:
    void floatingAndDockingKeepsTheViewAndItsCamera() {
        Rig rig;
        rig.openAt(60);
        QVERIFY(!rig.scene().isNull());
        Rig::drag(&rig.view(), {400, 300}, {480, 320});
        const render::Viewpoint before = rig.view().camera().viewpoint();
        rig.press(Qt::Key_Space);
        for (widgets::Dock* dock : rig.deck().docks()) {
            const bool wasShown = dock->isVisible();
            dock->show();
            for (int toggle = 0; toggle < 20; ++toggle) {
                rig.click("Float or dock " + dock->windowTitle());
                QCOMPARE(dock->isFloating(), toggle % 2 == 0);
            }
            dock->setVisible(wasShown);
        }
        rig.choose("Reset this layout");
        rig.window().player().setPlaying(false);
        QVERIFY(wallPixels(rig.scene()) > 10'000);
        QVERIFY(rig.view().renderer().picture().shot.viewpoint == before);
        QVERIFY(rig.window().close());
    }

    void eachWorkspaceRemembersItsLayout() {
        Rig rig;
        rig.openAt(5);
        rig.click("Close Sonar");
        rig.click("Workspace: Plan");
        QVERIFY(rig.view().camera().mode() == render::CameraMode::Top);
        QVERIFY(rig.deck().plan->isVisible() && !rig.deck().plots->isVisible());
        rig.click("Float or dock Plan");
        rig.choose("Close");
        QVERIFY(!rig.deck().plan->isVisible());

        rig.restart();
        rig.openAt(5);
        QVERIFY(rig.deck().planDock->isFloating() && rig.deck().plan->isVisible());
        rig.activate();
        rig.press(Qt::Key_1, Qt::ControlModifier);
        QVERIFY(rig.deck().plots->isVisible() && !rig.deck().sonar->isVisible() && !rig.deck().planDock->isFloating());
        rig.choose("Reset this layout");
        QVERIFY(rig.deck().sonar->isVisible());
    }

    void everyWorkspaceFitsALaptopInBothThemes() {
        Rig rig;
        rig.openAt(45);
        for (const bool daylight : {false, true}) {
            for (const Qt::Key workspace : {Qt::Key_1, Qt::Key_2, Qt::Key_3}) {
                rig.press(workspace, Qt::ControlModifier);
                const QImage scene = rig.scene();
                QVERIFY(wallPixels(scene) > 5000);
                QCOMPARE(scene.pixelColor(0, 0).lightness() > 200, daylight);
                QCOMPARE(rig.deck().status->grab().toImage().pixelColor(2, 2).lightness() > 200, daylight);
                QCOMPARE(rig.window().size(), QSize(1366, 768));
                QVERIFY(rig.window().minimumSizeHint().height() < 680);
                QVERIFY(scene.width() >= 840 && scene.height() >= 400);
            }
            rig.press(Qt::Key_D, Qt::ControlModifier);
        }
    }

    void everyCommandHasAMenuEntryATooltipAndItsOwnKey() {
        const Rig rig;
        QList<QAction*> inMenus;
        for (const QMenu* menu : rig.window().menuBar()->findChildren<QMenu*>()) {
            inMenus += menu->actions();
        }
        QList<QKeySequence> keys;
        for (QAction* command : rig.window().commands().findChildren<QAction*>()) {
            QVERIFY2(
                inMenus.contains(command) && !command->statusTip().isEmpty() && !keys.contains(command->shortcut()),
                qPrintable(command->text()));
            if (!command->shortcut().isEmpty()) {
                keys.append(command->shortcut());
            }
        }
        rig.press(Qt::Key_F1);
        CENOTE_VERIFY_CONTAINS(rig.labels(), "Drop a mark");
    }

    void everyControlHasANameAndTakesTheKeyboard() {
        Rig rig;
        rig.openAt(45);
        rig.click("Layers");
        rig.deck().planDock->show();
        rig.choose("Waypoint");
        QSet<QWidget*> reached;
        for (int press = 0; press < 150; ++press) {
            rig.press(Qt::Key_Tab);
            reached.insert(QApplication::focusWidget());
        }
        for (QWidget* control : rig.deck().findChildren<QWidget*>()) {
            const bool operable = control->inherits("QAbstractButton") || control->focusPolicy() == Qt::StrongFocus;
            if (operable && control->isVisible() && control->isEnabled()) {
                QVERIFY2(!control->accessibleName().isEmpty(), control->metaObject()->className());
                QVERIFY2(reached.contains(control), qPrintable(control->accessibleName()));
            }
        }
        rig.find<QCheckBox>("Grid")->setFocus(Qt::TabFocusReason);
        rig.press(Qt::Key_Space);
        QVERIFY(!rig.view().look().shows(render::Layer::Grid) && !rig.frame().transport.playing);
    }
};

CENOTE_SUITE(WindowTest)

} // namespace cenote::tests

#include "window_test.moc"
