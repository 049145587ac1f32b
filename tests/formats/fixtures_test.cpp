// Every later release must open the files in tests/fixtures. Add one for each new format version, and change none.

#include "core/formats/dive_reader.h"
#include "core/formats/plan_formats.h"
#include "core/formats/profile_file.h"
#include "core/formats/site_file.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class FixturesTest : public QObject {
    Q_OBJECT

    static std::filesystem::path fixture(const char* name) {
        return std::filesystem::path(sourcePath("tests/fixtures").toStdString()) / name;
    }

private slots:
    void mapsOpen() {
        for (const char* name : {"map-v1.cmap", "map-v2.cmap"}) {
            const map::EvidenceGrid grid = formats::readSite(fixture(name)).grid;
            QCOMPARE(grid.resolution(), 0.5);
            QVERIFY(grid.at({0, 0, -1}) < 0 && grid.at({0, 1, -1}) > 0);
            QCOMPARE(grid.at({1, 0, -1}), 0);
        }
        const survey::Site site = formats::readSite(fixture("map-v2.cmap"));
        QCOMPARE(site.places.size(), 1U);
        QCOMPARE(site.places[0].name, "Anchor");
        QCOMPARE(site.places[0].position.z(), 3.0);
    }

    void theRecordingOpens() {
        const auto source = formats::openDive({fixture("recording-v1.mcap")});
        QCOMPARE(source->description().vehicle.start.north, 2.0);
        for (const double depth : {1.5, 2.5}) {
            QCOMPARE(std::get<dive::DepthReading>(source->next().value().reading).depth, depth);
        }
        QVERIFY(!source->next());
    }

    void theProfileAndThePlanOpen() {
        Warnings warnings;
        const dive::VehicleProfile vehicle = formats::readProfile(fixture("profile-v1.toml"), warnings);
        QCOMPARE(vehicle.start.north, 2.0);
        const dive::Plan plan = formats::openPlan(fixture("plan-v1.toml"), vehicle, warnings);
        QCOMPARE(plan.steps.size(), 3U);
        QCOMPARE(std::get<dive::Waypoint>(plan.steps[0]).depth, 5.0);
        QVERIFY(std::holds_alternative<dive::Return>(plan.steps[2]));
        QVERIFY(warnings.empty());
    }

    void aProfileOrPlanFromANewerCenoteIsRefusedByName() {
        const ScratchFolder folder;
        folder.write("later.toml", "version = 2\nstep = [{ do = 'surface' }]\n");
        folder.write("ours.toml", "version = 1\nstep = [{ do = 'surface' }]\n");
        Warnings warnings;
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::readProfile(folder / "later.toml", warnings); }),
                               "later.toml:1: this profile is of version 2, from a newer Cenote");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::openPlan(folder / "later.toml", {}, warnings); }),
                               "later.toml:1: this plan is of version 2, from a newer Cenote");
        QCOMPARE(formats::openPlan(folder / "ours.toml", {}, warnings).steps.size(), 1U);
        QVERIFY(warnings.empty());
    }
};

CENOTE_SUITE(FixturesTest)

} // namespace cenote::tests

#include "fixtures_test.moc"
