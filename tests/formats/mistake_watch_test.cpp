#include <random>

#include <fmt/format.h>

#include "core/formats/dive_reader.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class MistakeWatchTest : public QObject {
    Q_OBJECT

    /// Of a table whose last column is `valueAt` each row.
    static QString warningsOf(bool depths, double timeStep, const std::function<double(int)>& valueAt) {
        std::string text = depths ? "time,depth\n" : "time,roll,pitch,yaw\n";
        for (int row = 0; row < 300; ++row) {
            text += fmt::format("{},{}{}\n", row * timeStep, depths ? "" : "0,0,", valueAt(row));
        }
        ScratchFolder folder;
        folder.write(depths ? "dive/depth.csv" : "dive/attitude.csv", text);
        const Warnings warnings = formats::openDive({folder / "dive"})->warnings();
        return QString::fromStdString(fmt::format("{}", fmt::join(warnings, "\n")));
    }

private slots:
    void likelyMistakesAreNamed() {
        CENOTE_VERIFY_CONTAINS(warningsOf(false, 0.1, [](int row) { return std::fmod(row * 0.05, 6.283); }),
                               "not radians");
        CENOTE_VERIFY_CONTAINS(warningsOf(false, 0.1, [](int row) { return row * 0.01 - 2; }), "not radians");
        CENOTE_VERIFY_CONTAINS(warningsOf(false, 100, [](int row) { return row; }), "not milliseconds");
        CENOTE_VERIFY_CONTAINS(warningsOf(false, 0.1 / 86'400, [](int row) { return row; }), "not hours or days");
        CENOTE_VERIFY_CONTAINS(warningsOf(true, 0.1, [](int row) { return row * -0.1; }), "positive downwards");
    }

    void bearingsInRadiansAreNamed() {
        for (const double step : {0.02, 1.0}) {
            std::string text = "time,range,bearing\n";
            for (int row = 0; row < 30; ++row) {
                text += fmt::format("{},50,{}\n", row, row * step);
            }
            const ScratchFolder folder;
            folder.write("features.csv", text);
            QCOMPARE(formats::openDive({folder.path()})->warnings().size(), step < 1 ? 1U : 0U);
        }
    }

    void whatOnlyResemblesThemIsNot() {
        std::mt19937 random(1);
        std::normal_distribution compassNoise(0.0, 0.5);
        QCOMPARE(warningsOf(false, 0.1, [&](int /*row*/) { return compassNoise(random); }), "");
        QCOMPARE(warningsOf(false, 1, [](int row) { return row * 0.1; }), "");
        QCOMPARE(warningsOf(false, 0.001, [](int row) { return row; }), "");
        QCOMPARE(warningsOf(true, 10, [](int /*row*/) { return -0.3; }), "");

        std::string sparse = "time,forward,starboard,turn\n";
        for (int row = 0; row < 30; ++row) {
            sparse += fmt::format("{},9,0,1\n", row * 9);
        }
        ScratchFolder folder;
        folder.write("dive/odometry.csv", sparse);
        QVERIFY(formats::openDive({folder / "dive"})->warnings().empty());
    }
};

CENOTE_SUITE(MistakeWatchTest)

} // namespace cenote::tests

#include "mistake_watch_test.moc"
