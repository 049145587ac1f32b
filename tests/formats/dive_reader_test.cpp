#include "core/formats/dive_reader.h"

#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace dive;
using formats::openDive;

class DiveReaderTest : public QObject {
    Q_OBJECT

    static constexpr const char* kBeams =
        "beam,forward,starboard,down,azimuth,elevation,width,max_range\n7,0.5,0,0.25,90,-30,2,100\n";

    template <class Kind>
    static std::vector<std::pair<double, Kind>> read(const std::string& name, std::string_view text) {
        const ScratchFolder folder;
        folder.write("beams.csv", kBeams);
        folder.write(name, text);
        return readingsOf<Kind>(playAll(*openDive({folder.path()})));
    }

    static QString warningsOf(const Source& source) {
        QStringList lines;
        for (const std::string& warning : source.warnings()) {
            lines << warning.c_str();
        }
        return lines.join('\n');
    }

private slots:
    void foldersAreMergedByTimeWithNavigationFirst() {
        const ScratchFolder folder;
        folder.write("sonar/beams.csv", kBeams);
        folder.write("sonar/ranges.csv", "time,beam,range\n10,7,4.5\n12,7,\n");
        folder.write("motion/attitude.csv", "time,roll,pitch,yaw\n10,1,2,3\n11,1,2,4\n");
        const auto source = openDive({folder / "sonar", folder / "motion/"});
        const Description& description = source->description();
        QCOMPARE(description.name, "sonar + motion");
        QVERIFY(description.start == timeAt(10) && description.end == timeAt(12));
        QVERIFY((description.vehicle.beams ==
                 std::vector<PencilBeam>{{BeamId{7}, {0.5, 0, 0.25}, degrees(90), degrees(-30), degrees(2), 100}}));

        const auto played = playAll(*source);
        QCOMPARE(played.size(), 4U);
        const Attitude first = std::get<AttitudeReading>(played[0].reading).attitude;
        QVERIFY(first.roll == degrees(1) && first.pitch == degrees(2) && first.yaw == degrees(3));
        QCOMPARE(std::get<RangeReading>(played[1].reading).range, 4.5);
        QVERIFY(played[2].time == timeAt(11));
        QVERIFY(!std::get<RangeReading>(played[3].reading).range);
        QVERIFY(!source->next());
    }

    void withoutBottomLockTheNumbersAreIgnored() {
        const auto rows = read<VelocityReading>("velocity.csv",
                                                "time,forward,starboard,down,valid,altitude,heading\n"
                                                "0,1,2,3,1,4,5\n1,NaN,-32768,,0,NaN,6\n2,1,2,3,TRUE,-1,\n");
        const VelocityReading& locked = rows.at(0).second;
        QVERIFY(locked.bottomLock && locked.velocity == SensorVector(1, 2, 3) && locked.altitude == 4.0);
        const VelocityReading& unlocked = rows.at(1).second;
        QVERIFY(!unlocked.bottomLock && unlocked.velocity.isZero() && unlocked.heading == degrees(6));
        QVERIFY(!rows.at(2).second.altitude && !rows.at(2).second.heading);
    }

    void scansMayChangeTheirRangeAndBins() {
        const auto rows =
            read<ScanReading>("scans.csv", "time,angle,range,bin0,bin1\n0,9,20,0,255\n1,18,5,7,\n2,27,5,1,2,3\n");
        QVERIFY(rows.at(0).second.angle == degrees(9) && rows[0].second.range == 20 && rows.at(1).second.range == 5);
        QCOMPARE(rows[0].second.bins, (std::vector<std::uint8_t>{0, 255}));
        QCOMPARE(rows[1].second.bins, (std::vector<std::uint8_t>{7}));
        QCOMPARE(rows.at(2).second.bins, (std::vector<std::uint8_t>{1, 2, 3}));
        CENOTE_VERIFY_CONTAINS(errorOf([] { read<ScanReading>("scans.csv", "time,angle,range,bin0\n0,0,5,256\n"); }),
                               "scans.csv:2: bin0 must be from 0 to 255");
    }

    void statusGivesLeakAndBattery() {
        const auto rows = read<StatusReading>("status.csv", "time,leak,battery\n0,0,0.75\n1,1,\n");
        QVERIFY(!rows.at(0).second.leak && rows[0].second.battery == 0.75);
        QVERIFY(rows.at(1).second.leak && !rows[1].second.battery);
    }

    void aClockThatStandsStillIsRefused() {
        std::string text = "time,depth\n";
        for (int row = 0; row <= 200'000; ++row) {
            text += "7,1\n";
        }
        CENOTE_VERIFY_CONTAINS(errorOf([&] { read<DepthReading>("depth.csv", text); }),
                               "depth.csv:200002: there are more than 200000 rows in one second");
    }

    void aRangeNeedsItsBeam() {
        CENOTE_VERIFY_CONTAINS(errorOf([] { read<RangeReading>("ranges.csv", "time,beam,range\n0,7,1\n0,8,1\n"); }),
                               "ranges.csv:3: beam 8 is not described in beams.csv");
    }

    void theTruthIsKeptOutOfTheStream() {
        const ScratchFolder folder;
        folder.write("depth.csv", "time,depth\n0,1\n");
        folder.write("truth.csv", "time,north,east,yaw\n5,1,2,90\n");
        const auto source = openDive({folder.path()});
        QCOMPARE(playAll(*source).size(), 1U);
        const auto [time, pose] = source->truth().at(0);
        QVERIFY(time == timeAt(5) && pose.position == WorldVector(1, 2, 0) && pose.attitude.yaw == degrees(90));
    }

    void aGivenProfileReplacesTheFoldersOwn() {
        const ScratchFolder folder;
        folder.write("dive/depth.csv", "time,depth\n0,1\n");
        folder.write("dive/vehicle.toml", "[start]\nnorth = 1\n");
        folder.write("other.toml", "[start]\nnorth = 2\n");
        QCOMPARE(openDive({folder / "dive"})->description().vehicle.start.north, 1.0);
        QCOMPARE(openDive({folder / "dive"}, folder / "other.toml")->description().vehicle.start.north, 2.0);
    }

    void whatIsNotUsedIsTold() {
        const ScratchFolder folder;
        folder.write("depth.csv", "time,depth\n0,1\n1,1\n");
        folder.write("water.csv", "time,sound_speed\n1700000000,1500\n");
        for (const char* name : {"velocty.csv", "scans.csv"}) {
            folder.write(name, "");
        }
        const auto source = openDive({folder.path()});
        for (const char* part : {"velocty.csv: is not used", "scans.csv: has no rows", "water.csv: its times"}) {
            CENOTE_VERIFY_CONTAINS(warningsOf(*source), part);
        }
    }

    void whatIsNotADiveIsRefused() {
        const ScratchFolder folder;
        const auto refusal = [](const std::vector<std::filesystem::path>& paths) {
            return errorOf([&] { openDive(paths); });
        };
        CENOTE_VERIFY_CONTAINS(refusal({folder / "gone"}), "gone: No such file");
        CENOTE_VERIFY_CONTAINS(refusal({folder.path()}), "holds no measurements");
        folder.write("depth.csv", "time,depth\n0,1\n");
        CENOTE_VERIFY_CONTAINS(refusal({folder / "depth.csv"}), "a dive is a folder");
        CENOTE_VERIFY_CONTAINS(refusal({folder.path(), folder / "."}), "is given twice");
        folder.write("depth.csv.gz", "");
        CENOTE_VERIFY_CONTAINS(refusal({folder.path()}), "are both there");
    }

    void theReferenceDivesPlayInOrder() {
        const auto dives = referenceData("dives");
        if (!dives) {
            QSKIP("CENOTE_DATA is not set");
        }
        const std::vector<std::pair<const char*, double>> minutes{{"marina", 50}, {"tank", 40}, {"cave", 58}};
        for (const auto& [name, length] : minutes) {
            const auto source = openDive({*dives / name});
            const auto played = playAll(*source);
            QVERIFY(std::ranges::is_sorted(played, {}, &Measurement::time));
            QVERIFY(played.front().time == source->description().start);
            QVERIFY(played.back().time == source->description().end);
            CENOTE_COMPARE_NEAR(toSeconds(played.back().time - played.front().time) / 60, length, 0.5);
            QCOMPARE(warningsOf(*source), "");
        }
    }
};

CENOTE_SUITE(DiveReaderTest)

} // namespace cenote::tests

#include "dive_reader_test.moc"
