#include <numeric>
#include <set>

#include <fmt/format.h>

#include "core/formats/dive_reader.h"
#include "tests/harness/property.h"
#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class ClockTest : public QObject {
    Q_OBJECT

    using Numbers = std::vector<double>;

    struct Played {
        Numbers times;
        Numbers rows;
        Warnings warnings;
    };

    /// Plays a table with these stamps, in which each row holds its own number.
    static Played play(const Numbers& stamps) {
        const ScratchFolder folder;
        std::string text = "time,depth\n";
        for (std::size_t row = 0; row < stamps.size(); ++row) {
            text += fmt::format("{},{}\n", stamps[row], row);
        }
        folder.write("depth.csv", text);
        const auto source = formats::openDive({folder.path()});
        Played played;
        for (const auto& [time, reading] : readingsOf<dive::DepthReading>(playAll(*source))) {
            played.times.push_back(time);
            played.rows.push_back(reading.depth);
        }
        played.warnings = source->warnings();
        return played;
    }

    static void verifyOneNotice(const Warnings& warnings, const char* part) {
        QCOMPARE(warnings.size(), 1U);
        CENOTE_VERIFY_CONTAINS(warnings[0].c_str(), part);
    }

private slots:
    void repeatedStampsKeepTheirOrder() {
        const Played played = play({5, 5, 5, 6, 6});
        QCOMPARE(played.times, (Numbers{5, 5, 5, 6, 6}));
        QCOMPARE(played.rows, (Numbers{0, 1, 2, 3, 4}));
        QVERIFY(played.warnings.empty());
    }

    void rowsALittleOutOfOrderAreSorted() {
        const Played played = play({0.25, 0, 1.5, 0.75, 2, 1.75});
        QCOMPARE(played.times, (Numbers{0, 0.25, 0.75, 1.5, 1.75, 2}));
        QCOMPARE(played.rows, (Numbers{1, 0, 3, 2, 5, 4}));
        verifyOneNotice(played.warnings, "up to 0.75 s out of order");
    }

    void afterStepsBackTheTimesFollowOn() {
        const Played played = play({100, 101, 102, 50, 51, 52, 10, 11});
        QCOMPARE(played.times, (Numbers{100, 101, 102, 103, 104, 105, 106, 107}));
        QCOMPARE(played.rows, (Numbers{0, 1, 2, 3, 4, 5, 6, 7}));
        verifyOneNotice(played.warnings, "set back by 53 s after 102 s");
    }

    void aStrayStampShiftsNothingElse() {
        for (const double stray : {0.0, 9000.0}) {
            const Played played = play({100, 101, 102, stray, 104, 105});
            QCOMPARE(played.times, (Numbers{100, 101, 102, 102, 104, 105}));
            verifyOneNotice(played.warnings, "a row with a stray time");
        }
    }

    void aJumpForwardsIsKeptAndToldOnce() {
        const Played played = play({0, 1, 3601, 3602, 9000});
        QCOMPARE(played.times, (Numbers{0, 1, 3601, 3602, 9000}));
        verifyOneNotice(played.warnings, "no measurements for 3600 s after 1 s");
    }

    void aTableSortedBackwardsIsRefused() {
        Numbers stamps(50);
        std::ranges::generate(stamps, [time = 1000]() mutable { return time -= 10; });
        CENOTE_VERIFY_CONTAINS(errorOf([&] { play(stamps); }), "rows must be in the order recorded");
    }

    void tablesOfDifferentRatesStayAlignedAcrossAStep() {
        for (const double step : {3.0, 17.0, 3600.0}) {
            std::string fast = "time,depth\n";
            std::string slow = "time,sound_speed\n";
            for (int tick = 0; tick < 240; ++tick) {
                const double time = tick / 4.0;
                const double stamp = time < 31.1 ? time : time - step;
                fast += fmt::format("{},{}\n", stamp, time);
                slow += tick % 20 == 0 ? fmt::format("{},{}\n", stamp, 1400 + time) : "";
            }
            const ScratchFolder folder;
            folder.write("depth.csv", fast);
            folder.write("water.csv", slow);
            const auto source = formats::openDive({folder.path()});
            const auto measurements = playAll(*source);
            QCOMPARE(measurements.size(), 252U);
            for (const auto& [time, reading] : readingsOf<dive::DepthReading>(measurements)) {
                QCOMPARE(time, reading.depth);
            }
            for (const auto& [time, reading] : readingsOf<dive::WaterReading>(measurements)) {
                QCOMPARE(1400 + time, reading.soundSpeed);
            }
            QCOMPARE(toSeconds(source->description().end), 59.75);
            verifyOneNotice(source->warnings(), "set back");
        }
    }

    void whateverTheClockDoesEveryRowIsPlayedInOrder() {
        CENOTE_VERIFY_PROPERTY([] {
            const auto step = rc::gen::weightedElement<double>({{9, 0.5}, {2, 0}, {2, -0.25}, {1, -30}, {1, 30}});
            Numbers stamps = *rc::gen::nonEmpty(rc::gen::container<Numbers>(step));
            std::partial_sum(stamps.begin(), stamps.end(), stamps.begin());
            const Played played = play(stamps);
            RC_ASSERT(std::ranges::is_sorted(played.times));
            RC_ASSERT(std::set(played.rows.begin(), played.rows.end()).size() == stamps.size());
            RC_ASSERT(played.rows.size() == stamps.size());
        });
    }
};

CENOTE_SUITE(ClockTest)

} // namespace cenote::tests

#include "clock_test.moc"
