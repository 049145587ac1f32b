#include "core/formats/dive_writer.h"

#include <QScopeGuard>
#include <clocale>
#include <map>

#include "core/formats/atomic_file.h"
#include "core/formats/dive_reader.h"
#include "core/formats/track_table.h"
#include "tests/harness/comma_locale.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace formats;

class DiveWriterTest : public QObject {
    Q_OBJECT

    /// Every table, exactly as Cenote writes it.
    const std::map<std::string, std::string> tables_{
        {"attitude.csv", "time,roll,pitch,yaw\n1700000000.000001,-1.5,2.25,359.5\n"},
        {"velocity.csv",
         "time,forward,starboard,down,valid,altitude,heading\n"
         "1700000001,0.25,-0.5,0.00125,1,12.5,90\n1700000002,0,0,0,0,,\n"},
        {"inertial.csv", "time,north,east,down\n1700000001,0.1,0.2,-0.3\n"},
        {"odometry.csv", "time,forward,starboard,turn\n1700000001,0.5,-0.25,1.000001\n"},
        {"depth.csv", "time,depth\n1700000001,1200.5\n"},
        {"water.csv", "time,sound_speed\n1700000001,1481.5\n"},
        {"fixes.csv", "time,latitude,longitude\n1700000001,42.203750001,-3.10472\n"},
        {"status.csv", "time,leak,battery,armed,failed_thrusters\n1700000001,1,0.5,,\n1700000002,0,,1,2\n"},
        {"beams.csv", "beam,forward,starboard,down,azimuth,elevation,width,max_range\n3,0.5,0,-0.25,90,-30,2,100\n"},
        {"ranges.csv", "time,beam,range\n1700000001,3,7.25\n1700000002,3,\n"},
        {"scans.csv", "time,angle,range,bin0,bin1\n1700000001,0.9,20,0,255\n1700000002,1.8,10,1,2,3\n"},
        {"truth.csv", "time,north,east,depth,roll,pitch,yaw\n1700000001,4500000.1,-2.5,3,1,-2,270\n"}};

    void verifyRoundTrip() {
        const ScratchFolder folder;
        for (const auto& [name, text] : tables_) {
            folder.write("in/" + name, text);
        }
        folder.write("in/vehicle.toml", "[start]\nnorth = 1234.5\n");
        writeDive(folder / "out", *openDive({folder / "in"}));
        for (const auto& [name, text] : tables_) {
            QCOMPARE(folder.read("out/" + name), text);
        }
        CENOTE_VERIFY_CONTAINS(folder.read("out/vehicle.toml").c_str(), "north = 1234.5 ");
    }

    static long filesIn(const std::filesystem::path& folder) {
        return std::distance(std::filesystem::directory_iterator(folder), {});
    }

private slots:
    void everyTableIsWrittenAsItWasRead() { verifyRoundTrip(); }

    void aDecimalCommaLocaleChangesNothing() {
        const CommaLocale german;
        qputenv("LOCPATH", german.searchPath());
        const std::locale before = std::locale::global(std::locale(CommaLocale::kName));
        const auto restore = qScopeGuard([&] {
            qunsetenv("LOCPATH");
            std::locale::global(before);
        });
        QCOMPARE(std::localeconv()->decimal_point, ",");
        verifyRoundTrip();
    }

    void anOldDiveIsReplacedOnlyOnRequestAndInFull() {
        const ScratchFolder folder;
        folder.write("in/depth.csv", tables_.at("depth.csv"));
        folder.write("out/water.csv", tables_.at("water.csv"));
        folder.write("out/notes.txt", "calm");
        const auto write = [&](ExistingDive existing, const Progress& progress) {
            return errorOf([&] { writeDive(folder / "out", *openDive({folder / "in"}), existing, progress); });
        };
        CENOTE_VERIFY_CONTAINS(write(ExistingDive::Refuse, {}), "already holds a dive");
        QCOMPARE(write(ExistingDive::Replace, [](double) { throw Error("cancelled"); }), "cancelled");
        QCOMPARE(filesIn(folder / "out"), 2);
        QCOMPARE(folder.read("out/water.csv"), tables_.at("water.csv"));

        QCOMPARE(write(ExistingDive::Replace, {}), "");
        QVERIFY(exists(folder / "out/depth.csv") && !exists(folder / "out/water.csv"));
        QCOMPARE(folder.read("out/notes.txt"), "calm");
    }

    void aFileAppearsOnlyWhenCommitted() {
        const ScratchFolder folder;
        const std::string large(200'000, 'n');
        folder.write("file", "old");
        AtomicFile(folder / "file").write(large);
        QCOMPARE(filesIn(folder.path()), 1);

        AtomicFile file(folder / "file");
        file.write(large);
        QCOMPARE(folder.read("file"), "old");
        file.commit();
        QCOMPARE(folder.read("file"), large);
        QCOMPARE(filesIn(folder.path()), 1);
    }

    void aFailureNamesTheFileAndLeavesNothing() {
        const ScratchFolder folder;
        CENOTE_VERIFY_CONTAINS(errorOf([&] { writeFile(folder / "gone/file", ""); }), "gone/file: cannot be written");
        CENOTE_VERIFY_CONTAINS(errorOf([] { prepareFolder(""); }), "is empty");
        const std::vector<TimedPose> track{{Time(), {{0, std::nan(""), 0}}}};
        CENOTE_VERIFY_CONTAINS(errorOf([&] { writeTrack(folder.path(), "track", track); }), "east is nan");
        QCOMPARE(filesIn(folder.path()), 0);
    }
};

CENOTE_SUITE(DiveWriterTest)

} // namespace cenote::tests

#include "dive_writer_test.moc"
