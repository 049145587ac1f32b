#include <QRegularExpression>

#include <fmt/format.h>

#include "core/formats/mission_file.h"
#include "core/formats/plan_formats.h"
#include "tests/harness/property.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using dive::Waypoint;

class MissionTest : public QObject {
    Q_OBJECT

    dive::Plan open(std::string_view text) {
        folder_.write("mission", text);
        return formats::openPlan(folder_ / "mission", vehicle_, lost_);
    }

    dive::Plan openRows(const std::string& rows) { return open("QGC WPL 110\n0 1 0 16 0 0 0 0 20 -87 12 1\n" + rows); }

    static std::string qgcWith(const std::string& items, const std::string& rest = "") {
        return R"({"fileType": "Plan", )" + rest + R"("mission": {"items": [)" + items + "]}}";
    }

    [[nodiscard]] QString lost() const { return QString::fromStdString(fmt::to_string(fmt::join(lost_, "\n"))); }

    ScratchFolder folder_;
    dive::VehicleProfile vehicle_;
    Warnings lost_;

private slots:
    void init() {
        vehicle_ = {.start = {.origin = GeoPoint{degrees(20), degrees(-87)}}};
        lost_.clear();
    }

    void whatBothCanSayComesBackFromEitherFormat() {
        CENOTE_VERIFY_PROPERTY([this] {
            const auto tenths = [](int least, int most) { return *rc::gen::inRange(10 * least, 10 * most) / 10.0; };
            vehicle_.start.origin = {degrees(tenths(-89, 89) + 0.05), degrees(tenths(-180, 180))};
            dive::Plan plan;
            for (int count = *rc::gen::inRange(1, 8); count > 0; --count) {
                Waypoint waypoint{tenths(-2000, 2000), tenths(-2000, 2000), tenths(0, 300)};
                waypoint.speed = *rc::gen::element<std::optional<double>>(std::nullopt, 0.1, 1.25);
                waypoint.yaw = *rc::gen::element<std::optional<Angle>>(std::nullopt, degrees(0), degrees(90));
                plan.steps.emplace_back(waypoint);
                plan.steps.push_back(*rc::gen::element<dive::Step>(dive::Hold{tenths(0, 99)}, dive::Surface{}));
            }
            for (const char* name : {"out.plan", "out.WAYPOINTS", "out.txt"}) {
                formats::savePlan(folder_ / name, plan, vehicle_, lost_);
                RC_ASSERT((formats::openPlan(folder_ / name, vehicle_, lost_) == plan && lost_.empty()));
            }
        });
    }

    void aTableIsWrittenAsArduSubWantsIt() {
        formats::savePlan(folder_ / "out.txt", {{Waypoint{110.704, 0, 5}, dive::Return{}}}, vehicle_, lost_);
        // A thousandth of a degree of latitude is 110.704 m here.
        const QString text = folder_.read("out.txt").c_str();
        QVERIFY(
            text.startsWith("QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t20.000000000\t-87.000000000\t0\t1\n"
                            "1\t0\t2\t178\t1\t0.3\t-1\t0\t"));
        QVERIFY2(text.contains(QRegularExpression(
                     "\n2\t0\t3\t16\t0\t0\t0\t0\t20.00(09999|10000)..\t-87.0+\t-5\t1\n3\t0\t2\t20\t")),
                 qPrintable(text));
    }

    void whatAMissionCannotSayIsListed() {
        const dive::Plan plan{{Waypoint{.spin = degrees(5)}, dive::ApproachWall{}, dive::FollowWall{4},
                               dive::SurveyArea{}, dive::Return{}}};
        QCOMPARE(dive::toMission(plan, vehicle_, lost_).items.size(), 9U);
        for (const char* loss : {"step 1: a mission cannot spin", "steps 2, 3: a mission has no wall work",
                                 "step 4: the survey becomes", "step 5: an autopilot returns in a straight line"}) {
            CENOTE_VERIFY_CONTAINS(lost(), loss);
        }
    }

    void whatAPlanCannotSayIsListed() {
        const dive::Plan plan = openRows(
            "1 0 0 16 4 0 0 nan 20 -87 2 1\n2 0 10 16 0 0 0 45 0 0 3 0\n"
            "3 0 2 177 1 2 0 0 0 0 0 1\n4 0 2 178 1 15 0 0 0 0 0 1\n"
            "5 0 3 19 8 0 0 0 0 0 0 1\n6 0 3 16 0 0 0 0 20 -87 9 1\n"
            "7 0 2 115 90 0 0 0 0 0 0 1\n");
        const dive::Plan expected{
            {Waypoint{0, 0, 10}, dive::Hold{4}, Waypoint{0, 0, 10, degrees(45)}, dive::Hold{8}, Waypoint{0, 0, 0}}};
        QVERIFY(plan == expected);
        for (const char* loss : {"item 2: the plan goes on without waiting", "item 2: a plan cannot keep a height",
                                 "item 3: a plan cannot jump", "item 4: a speed of 15 m/s",
                                 "item 6: the altitude is above the water", "item 7: no waypoint follows"}) {
            CENOTE_VERIFY_CONTAINS(lost(), loss);
        }
    }

    void anOldPlanWithAFenceIsRead() {
        const dive::Plan plan =
            open(qgcWith(R"({"command": 16, "frame": 3, "params": [0, 0, 0, null], "coordinate": [20, -87, -4]},
                            {"type": "ComplexItem", "complexItemType": "StructureScan"})",
                         R"("geoFence": {"circles": [{}]}, "rallyPoints": {"points": [[1, 2, 3]]}, )"));
        QVERIFY((plan == dive::Plan{{Waypoint{0, 0, 4}}}));
        for (const char* loss : {"\"StructureScan\" after item 1", "geofence", "rally points"}) {
            CENOTE_VERIFY_CONTAINS(lost(), loss);
        }
    }

    void withNoOriginAMissionIsReadFromItsHomeAndNotWritten() {
        vehicle_.start = {.north = 100, .east = 50};
        const dive::Plan plan = openRows("1 0 3 16 0 0 0 0 20.001 -87 -5 1\n");
        QVERIFY((plan == dive::Plan{{Waypoint{210.704, 50, 5}}}));
        CENOTE_VERIFY_CONTAINS(lost(), "the mission's home is put where the dive starts");
        QVERIFY((open("QGC WPL 110\n1 0 3 16 0 0 0 0 20.001 -87 -5 1") == dive::Plan{{Waypoint{100, 50, 5}}}));

        folder_.write("kept.plan", "old");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::savePlan(folder_ / "kept.plan", plan, vehicle_, lost_); }),
                               "must give start.latitude and start.longitude");
        QCOMPARE(folder_.read("kept.plan"), "old");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::savePlan(folder_ / "a.kml", plan, vehicle_, lost_); }), ".toml");
    }

    void aBadMissionIsRefusedByPlaceAndCause_data() {
        QTest::addColumn<QString>("text");
        const QString header = "QGC WPL 110\n";
        const auto qgc = [](const std::string& items) { return QString::fromStdString(qgcWith(items)); };
        QTest::newRow(":1: the first line must be QGC WPL 110") << "QGC WPL 120\n";
        QTest::newRow(":2: a row must have 12 fields") << header + "1 0 3 16 0 0 0 0 20 -87";
        QTest::newRow(":2: latitude must be a number, not \"20,5\" (write") << header + "1 0 3 16 0 0 0 0 20,5 -87 0 1";
        QTest::newRow(":2: command must be a whole number") << header + "1 0 3 1e9 0 0 0 0 20 -87 0 1";
        QTest::newRow(": item 1: 120, -87 is not a latitude") << header + "1 0 3 16 0 0 0 0 120 -87 0 1";
        QTest::newRow(": item 1: it is 20015 km from the profile's origin") << header + "1 0 3 16 0 0 0 0 -20 93 0 1";
        QTest::newRow(": item 1: its frame, 1, is not") << header + "1 0 1 16 0 0 0 0 20 -87 0 1";
        QTest::newRow(": item 1: depth must be from 0") << header + "1 0 3 16 0 0 0 0 20 -87 -1e9 1";
        QTest::newRow(": its items make 0 steps") << header;
        QTest::newRow(":2: this is not JSON, or is cut off") << "{\n\"fileType\": \"Pl";
        QTest::newRow(": holds a number that is too large") << "{\"a\": 1e999}";
        QTest::newRow(": is JSON, but not a QGroundControl plan") << "{}";
        QTest::newRow(": item 1: params must have 7 values, not 1") << qgc(R"({"params": [1]})");
        QTest::newRow(": item 1: params must hold only numbers") << qgc(R"({"params": ["1"]})");
        QTest::newRow(": item 1: params must be a list") << qgc(std::string(100'000, '[') + std::string(100'000, ']'));
    }

    void aBadMissionIsRefusedByPlaceAndCause() {
        QFETCH(QString, text);
        CENOTE_VERIFY_CONTAINS(errorOf([&] { open(text.toStdString()); }),
                               QString("mission") + QTest::currentDataTag());
    }

    void otherProgramsFilesAreRead() {
        const std::optional<std::filesystem::path> captures = referenceData("captures/mission");
        if (!captures) {
            QSKIP("CENOTE_DATA is not set");
        }
        const dive::Mission survey = formats::readQgcPlan(*captures / "qgroundcontrol_sample_with_survey.plan", lost_);
        std::vector<int> commands;
        std::ranges::transform(survey.items, std::back_inserter(commands),
                               [](const auto& item) { return static_cast<int>(item.command); });
        QVERIFY((commands == std::vector{530, 16, 206, 16, 206, 16, 16, 16, 16, 206, 16, 16, 206}));
        QCOMPARE(survey.home.value().latitude.degrees(), 47.39801775617688);
        QCOMPARE(survey.homeAltitude, 483.4261075265049);
        const dive::MissionItem& first = survey.items[1];
        QVERIFY(std::isnan(first.parameters[3]) && first.longitude == 8.546339694155481 && first.altitude == 50);
        QCOMPARE(dive::toPlan(survey, {}, lost_).steps.size(), 8U);
        CENOTE_VERIFY_CONTAINS(lost(), "items 3, 5, 10, 13: a plan has nothing like command 206");

        const dive::Plan square = formats::openPlan(*captures / "fr3.txt", {}, lost_);
        QCOMPARE(square.steps.size(), 4U);
        QVERIFY((std::get<Waypoint>(square.steps[1]).place() - WorldVector(20.24, -19.25, 5)).norm() < 0.01);
        QVERIFY(square.steps[3] == dive::Step(Waypoint{0, 0, 5}));
        const dive::Mission repeated = formats::readWpl(*captures / "fr10.txt");
        QCOMPARE(repeated.items.size(), 8U);
        QVERIFY(repeated.items.back().frame == dive::MissionItem::Frame::AboveBottom);
        QVERIFY(repeated.items.back().latitude == 47.607685 && repeated.items.back().altitude == 10);
    }
};

CENOTE_SUITE(MissionTest)

} // namespace cenote::tests

#include "mission_test.moc"
