#include <QAbstractItemModelTester>
#include <QLineEdit>
#include <QTableView>

#include "core/formats/map_file.h"
#include "tests/console/plan_rig.h"
#include "widgets/plan/step_table.h"

namespace cenote::tests {

using dive::Waypoint;
using widgets::StepTable;

class PlannerTest : public QObject {
    Q_OBJECT

    /// Water from -10 to 10 m north and east, and from 0 to 20 m deep, in the Plan workspace.
    static void openRoom(PlanRig& rig) {
        formats::writeMap(rig.path("room.cmap").toStdString(), roomMap(80, 0.25, {-40, -40, 0}));
        rig.window().open({rig.path("room.cmap")});
        QVERIFY(rig.steps().empty());
        rig.press(Qt::Key_2, Qt::ControlModifier);
    }

    static void addWaypoint(const PlanRig& rig, const QString& north, const QString& east, const QString& depth) {
        rig.choose("Waypoint");
        rig.enter("North", north);
        rig.enter("East", east);
        rig.enter("Depth", depth);
    }

    static QString cell(const PlanRig& rig, int row, int column, int role = Qt::DisplayRole) {
        rig.catchUp();
        return rig.find<QTableView>("Steps")->model()->index(row, column).data(role).toString();
    }

private slots:
    void waypointsArePlacedAndDraggedAndEachChangeIsUndone() {
        PlanRig rig;
        openRoom(rig);
        const QAbstractItemModelTester tester(rig.deck().plan->findChild<StepTable*>());
        addWaypoint(rig, "0", "0", "5");
        const std::vector<dive::Step> first = rig.steps();
        rig.click("Place waypoints");
        rig.clickAt({6, 0, 5});
        rig.clickAt({6, -4, 5});
        rig.press(Qt::Key_Escape);
        rig.clickAt({-3, -3, 5});
        const std::vector<dive::Step> placed = rig.steps();
        QCOMPARE(placed.size(), 3U);
        QVERIFY((rig.step<Waypoint>(2).place() - WorldVector(6, -4, 5)).norm() < 0.1);

        const render::Viewpoint camera = rig.view().camera().viewpoint();
        Rig::drag(&rig.view(), rig.pixelOf({6, 0, 5}), rig.pixelOf({2, 5, 5}));
        QVERIFY((rig.step<Waypoint>(1).place() - WorldVector(2, 5, 5)).norm() < 0.15);
        QVERIFY(rig.view().camera().viewpoint() == camera);
        const std::vector<dive::Step> dragged = rig.steps();
        rig.press(Qt::Key_4);
        Rig::drag(&rig.view(), rig.pixelOf({2, 5, 5}), rig.pixelOf({2, 5, 12}));
        QVERIFY((rig.step<Waypoint>(1).place() - WorldVector(2, 5, 12)).norm() < 0.2);
        rig.press(Qt::Key_Up, Qt::ControlModifier);
        QVERIFY(rig.steps()[1] == first[0]);
        rig.press(Qt::Key_Delete);
        QCOMPARE(rig.steps().size(), 2U);

        const auto undo = [&](int times) {
            for (; times > 0; --times) {
                rig.press(Qt::Key_Z, Qt::ControlModifier);
            }
            return rig.steps();
        };
        QVERIFY(undo(3) == dragged);
        QVERIFY(undo(1) == placed);
        QVERIFY(undo(2) == first);
        rig.click("Redo");
        rig.click("Redo");
        QVERIFY(rig.steps() == placed);
        rig.choose("Hold");
        QVERIFY(!rig.window().commands().redo->isEnabled());
    }

    void theTableMeasuresLegsAndMarksThoseNearRockOrUnknown() {
        PlanRig rig;
        openRoom(rig);
        addWaypoint(rig, "0", "0", "5");
        addWaypoint(rig, "0", "6", "5");
        QCOMPARE(cell(rig, 1, StepTable::Length), "6.0 m");
        QCOMPARE(cell(rig, 1, StepTable::Heading), "090°");
        CENOTE_VERIFY_CONTAINS(rig.labels(), "All in known, open water");

        addWaypoint(rig, "0", "9.5", "5");
        addWaypoint(rig, "0", "18", "5");
        QCOMPARE(cell(rig, 1, 0, Qt::AccessibleDescriptionRole), "");
        CENOTE_VERIFY_CONTAINS(cell(rig, 2, 0, Qt::AccessibleDescriptionRole), "from rock");
        CENOTE_VERIFY_CONTAINS(cell(rig, 3, 0, Qt::AccessibleDescriptionRole), "does not know");
        CENOTE_VERIFY_CONTAINS(rig.labels(), "2 of 4 steps marked");
        QVERIFY(!rig.scene().isNull());
        QVERIFY(pixelsLike(rig.view().exportedPicture(), widgets::theme().danger) > 300);
        CENOTE_COMPARE_NEAR(rig.course().layout->soundings.front().floor.value(), 20, 0.01);
        QTest::mouseClick(rig.deck().depthProfile, Qt::LeftButton, {}, {150, 40});
        QCOMPARE(rig.course().selected, 1U);
    }

    void aPlaceIsEditedInTheTableAndInTheDepthProfile() {
        PlanRig rig;
        openRoom(rig);
        addWaypoint(rig, "0", "0", "5");
        addWaypoint(rig, "1.23456", "6", "5");
        auto* table = rig.find<QTableView>("Steps");
        const auto open = [&](int row, int column) {
            const QPoint middle = table->visualRect(table->model()->index(row, column)).center();
            QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, middle);
            QTest::mouseDClick(table->viewport(), Qt::LeftButton, {}, middle);
            return rig.find<QLineEdit>("Value in the table");
        };
        QTest::keyClicks(open(0, StepTable::East), "-2.5");
        rig.press(Qt::Key_Down);
        QCOMPARE(rig.step<Waypoint>(0).east, -2.5);
        QTest::keyClick(open(1, StepTable::North), Qt::Key_Return);
        QCOMPARE(rig.step<Waypoint>(1).north, 1.23456);
        QTest::keyClicks(open(1, StepTable::Depth), "deep\r");
        Rig::await([&] { return rig.notice().contains("Depth of step 2: Must be a number from 0 to"); });
        QCOMPARE(rig.step<Waypoint>(1).depth, 5.0);

        // The last step ends at the plot's right edge, and the plot is 17 m deep.
        QWidget* profile = rig.deck().depthProfile;
        const QPoint disc(profile->width() - 20, 12 + (profile->height() - 32) * 5 / 17);
        Rig::drag(profile, disc, disc + QPoint(0, (profile->height() - 32) * 4 / 17));
        CENOTE_COMPARE_NEAR(rig.step<Waypoint>(1).depth, 9, 0.5);
        rig.click("Undo");
        QVERIFY(rig.step<Waypoint>(1) == (Waypoint{1.23456, 6, 5}));
    }

    void surveysAreDrawnByTheirCorners() {
        PlanRig rig;
        openRoom(rig);
        addWaypoint(rig, "0", "0", "5");
        rig.click("Add a survey of an area");
        rig.clickAt({4, 6, 5});
        rig.clickAt({-2, -6, 5});
        const std::vector<Waypoint> ends = rig.step<dive::SurveyArea>(1).corners();
        QCOMPARE(ends.size() % 2, 0U);
        QVERIFY((ends[0].place() - WorldVector(4, 6, 5)).norm() < 0.1);
        QVERIFY((ends[1].place() - WorldVector(4, -6, 5)).norm() < 0.1);
        CENOTE_COMPARE_NEAR(ends.back().north, -2, 0.1);

        rig.press(Qt::Key_4);
        rig.chooseAt({10, -4, 6}, "Add a survey of this wall…");
        rig.clickAt({10, 3, 12});
        CENOTE_COMPARE_NEAR(rig.step<dive::SurveyWall>(4).right, 7, 0.2);
        CENOTE_COMPARE_NEAR(rig.step<dive::SurveyWall>(4).down, 6, 0.2);
        QVERIFY((rig.course().layout->legs.at(4).path.back() - WorldVector(8, -4, 12)).norm() < 0.5);
    }

    void aFormTakesFeetAndOptionalValuesAndRefusesBadOnes() {
        PlanRig rig;
        openRoom(rig);
        rig.choose("Feet");
        addWaypoint(rig, "0", "0", "60");
        rig.enter("Yaw", "90");
        rig.enter("Depth", "-1");
        CENOTE_VERIFY_CONTAINS(rig.labels(), "Must be a number from 0 to");
        QCOMPARE(cell(rig, 0, StepTable::Depth), "60.0 ft");
        rig.choose("Metres");
        QVERIFY(rig.step<Waypoint>(0) == (Waypoint{0, 0, 60 * 0.3048, degrees(90)}));
        rig.click("Reset Yaw to its default");
        QVERIFY(!rig.step<Waypoint>(0).yaw);

        // What is half typed belongs to the step that it was typed for.
        rig.find("North")->setFocus();
        QTest::keyClicks(rig.find("North"), "7");
        rig.choose("Survey area");
        QCOMPARE(rig.step<Waypoint>(0).north, 7.0);
        QVERIFY(rig.course().layout->legs.at(1).path.size() >= rig.step<dive::SurveyArea>(1).corners().size());
    }

    void aClickedWallIsApproachedOrFollowed() {
        PlanRig rig;
        openRoom(rig);
        addWaypoint(rig, "0", "0", "5");
        rig.click("Add an approach to a wall");
        rig.clickAt({0, 0, 5});
        CENOTE_VERIFY_CONTAINS(rig.notice(), "no steep wall");
        rig.clickAt({2, 10, 5});
        QVERIFY((rig.step<Waypoint>(1).place() - WorldVector(2, 7.1, 5)).norm() < 0.3);
        CENOTE_COMPARE_NEAR(rig.step<dive::ApproachWall>(2).bearing.value().degrees(), 90, 2);

        // From the side, the far wall is the north one.
        rig.press(Qt::Key_4);
        rig.chooseAt({10, 3, 8}, "Add a run along this wall…");
        rig.clickAt({10, -4, 11});
        CENOTE_COMPARE_NEAR(rig.step<Waypoint>(3).depth, 8, 0.2);
        CENOTE_COMPARE_NEAR(rig.step<dive::ApproachWall>(4).bearing.value().wrapped().degrees(), 0, 2);
        CENOTE_COMPARE_NEAR(rig.step<dive::FollowWall>(5).right, -7, 0.2);
        CENOTE_COMPARE_NEAR(rig.step<dive::FollowWall>(5).down, 3, 0.2);
    }

    void unsavedWorkIsNeverLostWithoutAsking() {
        PlanRig rig;
        openRoom(rig);
        addWaypoint(rig, "1", "2", "3");
        const std::vector<dive::Step> work = rig.steps();
        rig.openAt(5);
        rig.choose("New plan");
        rig.click("Cancel");
        QVERIFY(!rig.window().close() && rig.steps() == work);
        rig.click("Save");
        rig.answerFileDialog(rig.path("mine"), false);
        QVERIFY(!rig.window().isVisible());

        rig.restart();
        rig.window().open({rig.path("mine.toml")});
        QVERIFY(rig.steps() == work && rig.deck().plan->isVisible());
        rig.choose("Surface");
        rig.press(Qt::Key_S, Qt::ControlModifier);
        CENOTE_VERIFY_CONTAINS(rig.read("mine.toml"), "surface");

        rig.writeFile("bad.toml", "[[step]]\ndo = 'hold'\n");
        rig.window().open({rig.path("bad.toml")});
        CENOTE_VERIFY_CONTAINS(rig.notice(), "step 1 (hold): this entry has no seconds");
        rig.choose("Return");
        QCOMPARE(rig.steps().size(), 3U);
        rig.window().open({rig.path("mine.toml")});
        rig.click("Discard");
        QCOMPARE(rig.steps().size(), 2U);
    }

    void missionsAreExportedAndImportedWithTheirLossesShown() {
        PlanRig rig;
        openRoom(rig);
        addWaypoint(rig, "4", "2", "3");
        rig.choose("Approach wall");
        rig.choose("Export for QGroundControl…");
        rig.enter("Latitude", "20");
        rig.enter("Longitude", "-87");
        rig.click("Use this origin");
        rig.answerFileDialog(rig.path("out"));
        CENOTE_VERIFY_CONTAINS(rig.labels(), "step 2: a mission has no wall work");
        CENOTE_VERIFY_CONTAINS(rig.labels(), "unsaved");

        rig.restart();
        ScriptedDive moved = ScriptedDive::pool();
        moved.vehicle.start.origin = {degrees(20.001), degrees(-87)};
        rig.window().open({rig.path("out.plan"), rig.write(moved)}, 1);
        QVERIFY((rig.step<Waypoint>(0).place() - WorldVector(4 - 110.704, 2, 3)).norm() < 0.01);
        rig.writeFile("air.txt", "QGC WPL 110\n1 0 3 16 0 0 0 0 20 -87 50 1\n");
        rig.click("Open or import a plan");
        rig.answerFileDialog(rig.path("air.txt"));
        CENOTE_VERIFY_CONTAINS(rig.labels(), "item 1: the altitude is above the water");
    }

    void aRehearsalShowsItsTrackAndCanBeCancelled() {
        PlanRig rig;
        openRoom(rig);
        addWaypoint(rig, "0", "0", "5");
        addWaypoint(rig, "4", "3", "6");
        rig.click("Rehearse");
        QVERIFY2(rig.course().rehearsed, qPrintable(rig.notice()));
        QVERIFY((rig.course().rehearsed->back().pose.position - WorldVector(4, 3, 6)).norm() < 0.5);
        CENOTE_VERIFY_CONTAINS(rig.labels(), "The plan was finished.");

        rig.choose("Hold");
        QVERIFY(!rig.course().rehearsed);
        rig.enter("Time", "1000000");
        rig.click("Rehearse");
        rig.click("Cancel");
        QVERIFY(!rig.course().rehearsed && rig.notice().isEmpty());

        rig.choose("DEPTHX");
        rig.choose("Approach wall");
        rig.enter("Distance", "0.5");
        rig.click("Rehearse");
        CENOTE_VERIFY_CONTAINS(rig.notice(), "step 4 (approach-wall): at a distance of 0.5 m the hull");
    }
};

CENOTE_SUITE(PlannerTest)

} // namespace cenote::tests

#include "planner_test.moc"
