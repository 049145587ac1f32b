#include <numeric>

#include "core/devices/dvl/pd0.h"
#include "core/devices/dvl/waterlinked_reports.h"
#include "core/devices/mavlink/frames.h"
#include "core/devices/text/sentences.h"
#include "core/formats/dive_reader.h"
#include "core/formats/input_file.h"
#include "core/formats/logs/log_formats.h"
#include "tests/harness/readings.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

/// Files from real devices, against the values that are listed beside them.
class CapturesTest : public QObject {
    Q_OBJECT

    struct Capture {
        explicit Capture(const std::string& name) : path(*referenceData("captures/" + name)) {
            const auto source = formats::openDive({path});
            dive = source->description();
            measurements = playAll(*source);
            for (const std::string& warning : source->warnings()) {
                warnings += QString::fromStdString(warning) + '\n';
            }
        }

        template <class Kind>
        [[nodiscard]] auto readings() const {
            return readingsOf<Kind>(measurements);
        }

        [[nodiscard]] QString format() const { return QString::fromUtf8(formats::logFormatOf(path)->name); }

        /// Straight from the framer, which counts the `damaged` ones.
        std::vector<std::string> frames(devices::Examiner examine, std::string_view ending = {}) {
            devices::Framer framer(examine);
            framer.add(formats::InputFile(path).read(file_size(path)));
            framer.add(ending);
            framer.finish();
            std::vector<std::string> found;
            while (const auto frame = framer.next()) {
                found.emplace_back(*frame);
            }
            damaged = static_cast<int>(framer.damaged());
            return found;
        }

        std::filesystem::path path;
        dive::Description dive;
        std::vector<dive::Measurement> measurements;
        QString warnings;
        int damaged = 0;
    };

    struct Ensemble {
        unsigned number;
        double time;
        double soundSpeed;
        std::array<double, 3> headingPitchRoll;
        double decapascals;
        std::array<double, 4> ranges;
        std::array<devices::I16, 4> velocities;
    };

    static void verifyEnsemble(std::string_view frame, const Ensemble& expected) {
        const devices::pd0::Ensemble found = devices::pd0::ensembleOf(frame).value();
        QCOMPARE(found.number, expected.number);
        CENOTE_COMPARE_NEAR(toSeconds(found.time.value()), expected.time, 1e-5);
        QCOMPARE(found.soundSpeed, expected.soundSpeed);
        verifyAngles(found.attitude, expected.headingPitchRoll, degrees(1));
        QCOMPARE(found.pressure, 10 * expected.decapascals);
        QCOMPARE(found.ranges, expected.ranges);
        QCOMPARE(found.velocities, expected.velocities);
    }

    static void verifyAngles(const Attitude& found, std::array<double, 3> yawPitchRoll, Angle unit) {
        CENOTE_COMPARE_NEAR((found.yaw - unit * yawPitchRoll[0]).radians(), 0, 1e-6);
        CENOTE_COMPARE_NEAR((found.pitch - unit * yawPitchRoll[1]).radians(), 0, 1e-6);
        CENOTE_COMPARE_NEAR((found.roll - unit * yawPitchRoll[2]).radians(), 0, 1e-6);
    }

    static void verifyPlace(const dive::FixReading& fix, double latitude, double longitude) {
        CENOTE_COMPARE_NEAR(fix.place.latitude.degrees(), latitude, 1e-7);
        CENOTE_COMPARE_NEAR(fix.place.longitude.degrees(), longitude, 1e-7);
    }

    static void verifyLocks(const Capture& capture, std::size_t reports, int locked) {
        const auto readings = capture.readings<dive::VelocityReading>();
        QCOMPARE(readings.size(), reports);
        QCOMPARE(std::ranges::count_if(readings, [](const auto& dvl) { return dvl.second.bottomLock; }), locked);
    }

    static int echoSum(const dive::ScanReading& scan) { return std::accumulate(scan.bins.begin(), scan.bins.end(), 0); }

    /// In fresh water under a standard atmosphere.
    static double depthAt(double hectopascals) { return (hectopascals - 1013.25) * 100 / (998 * 9.8062); }

private slots:
    void initTestCase() {
        if (!referenceData("captures")) {
            QSKIP("CENOTE_DATA does not name the reference data");
        }
    }

    void aPing360LogOfPingViewer() {
        const Capture capture("ping_viewer/10meterdata.bin");
        QCOMPARE(capture.format(), "Ping Viewer log");
        const auto scans = capture.readings<dive::ScanReading>();
        QCOMPARE(scans.size(), 1153U);
        const auto& [start, first] = scans.front();
        const auto& [end, last] = scans.back();
        QVERIFY(start == 2.876 && end == 62.518);
        QCOMPARE(first.angle.degrees(), 0.9 * (201 - 200));
        QCOMPARE(last.angle.degrees(), 0.9 * (149 - 200));
        QCOMPARE(first.range, 1.98);
        QCOMPARE(last.range, 9.99);
        QVERIFY(first.bins.size() == 1200 && first.bins[0] == 74 && first.bins[4] == 246 && last.bins[0] == 248);
        QVERIFY(echoSum(first) == 34'288 && echoSum(last) == 8367);
        const auto add = [](int sum, const auto& scan) { return sum + echoSum(scan.second); };
        QCOMPARE(std::accumulate(scans.begin(), scans.end(), 0, add), 10'335'823);
        CENOTE_VERIFY_CONTAINS(capture.warnings, "bytes outside whole messages: 4526;");
        QCOMPARE(capture.warnings.count('\n'), 1);
    }

    void pd0InTheEarthsAxes() {
        constexpr devices::I16 kNone = devices::pd0::kInvalid;
        Capture capture("pd0/RDI_withBT.000");
        QCOMPARE(capture.format(), "RDI PD0");
        const auto frames = capture.frames(devices::pd0::examine);
        QCOMPARE(frames.size(), 1721U);
        verifyEnsemble(frames.front(),
                       {1, 1'495'626'613.40, 1480, {195.38, 2.92, -1.28}, 255, {}, {kNone, kNone, kNone, kNone}});
        verifyEnsemble(
            frames[507],
            {508, 1'495'627'373.90, 1481, {321.18, 3.75, -10.53}, -122, {6.86, 10.39, 7.53, 9.05}, {52, 62, 91, -3}});
        verifyEnsemble(
            frames.back(),
            {1721, 1'495'629'193.40, 1473, {27.34, 1.19, 0.25}, 455, {7.79, 10.53, 9.80, 8.53}, {25, 16, -4, -4}});
        verifyLocks(capture, 1721, 901);
        const Attitude attitude = capture.readings<dive::AttitudeReading>().at(507).second.attitude;
        const SensorVector velocity = capture.readings<dive::VelocityReading>().at(507).second.velocity;
        CENOTE_COMPARE_NEAR((attitude.matrix() * velocity.plain() - Eigen::Vector3d(-0.062, -0.052, 0.091)).norm(), 0,
                            1e-9);
        CENOTE_VERIFY_CONTAINS(capture.warnings, "bytes outside whole messages: 99;");
    }

    void pd0InTheShipsAxesWithNmeaInside() {
        Capture capture("pd0/winriver02.PD0");
        QCOMPARE(capture.format(), "RDI PD0");
        const auto frames = capture.frames(devices::pd0::examine);
        verifyEnsemble(frames.front(), {78,
                                        1'491'495'814.96,
                                        1416,
                                        {83.78, -4.93, 1.14},
                                        212,
                                        {20.18, 18.37, 20.18, 18.19},
                                        {1595, -2117, -136, -19}});
        verifyEnsemble(frames.back(), {151,
                                       1'491'496'080.52,
                                       1416,
                                       {107.23, -4.49, -0.31},
                                       112,
                                       {76.89, 79.23, 60.51, 95.61},
                                       {-451, -737, -126, 1}});
        verifyLocks(capture, 75, 75);
        const SensorVector velocity = capture.readings<dive::VelocityReading>().front().second.velocity;
        const Attitude tilt{degrees(1.14), degrees(-4.93)};
        CENOTE_COMPARE_NEAR((tilt.matrix() * velocity.plain() - Eigen::Vector3d(2.117, -1.595, -0.136)).norm(), 0,
                            1e-9);
    }

    void pd0InBeams() {
        Capture capture("pd0/vmdas02_os.ENR");
        const auto frames = capture.frames(devices::pd0::examine);
        verifyEnsemble(frames.front(),
                       {1, 1'647'286'150.08, 1479, {}, 0, {347.83, 334.45, 331.11, 341.14}, {-49, 52, 37, -31}});
        verifyEnsemble(frames.back(),
                       {690, 1'647'288'460.09, 1479, {}, 0, {447.97, 426.01, 443.58, 452.36}, {60, -71, 2632, -2566}});
        verifyLocks(capture, 690, 689);
        // With beams at 30 degrees, X is the first less the second, and Y the fourth less the third.
        const dive::VelocityReading last = capture.readings<dive::VelocityReading>().back().second;
        CENOTE_COMPARE_NEAR((last.velocity - SensorVector(5.198, -0.131, 0.0159)).norm(), 0, 1e-4);
        CENOTE_COMPARE_NEAR(last.altitude.value(), 442.48, 1e-9);
    }

    void aTelemetryLogOfArduSub() {
        Capture capture("tlog/small.tlog");
        QCOMPARE(capture.format(), "MAVLink telemetry log");
        CENOTE_COMPARE_NEAR(toSeconds(capture.dive.start), 1'683'220'541.055, 0.5);
        CENOTE_COMPARE_NEAR(toSeconds(capture.dive.end), 1'683'220'804.485, 0.5);
        const auto attitudes = capture.readings<dive::AttitudeReading>();
        QCOMPARE(attitudes.size(), 5245U);
        verifyAngles(attitudes.front().second.attitude, {-2.348, 0.02468785, -0.02430039}, radians(1));
        verifyAngles(attitudes.back().second.attitude, {-2.915102, 0.007298274, -0.02217851}, radians(1));
        const auto depths = capture.readings<dive::DepthReading>();
        QCOMPARE(depths.size(), 635U);
        CENOTE_COMPARE_NEAR(depths.front().second.depth, depthAt(1015.8), 1e-5);
        CENOTE_COMPARE_NEAR(depths.back().second.depth, depthAt(1017.4), 1e-5);
        const auto velocities = capture.readings<dive::InertialReading>();
        QCOMPARE(velocities.size(), 792U);
        CENOTE_COMPARE_NEAR((velocities[0].second.velocity - WorldVector(0.1450859, 0.05568637, 0.07501801)).norm(), 0,
                            1e-7);
        // Two other senders' heartbeats claim to be armed throughout.
        const auto statuses = capture.readings<dive::StatusReading>();
        QCOMPARE(statuses.size(), 247U + 16);
        QCOMPARE(std::ranges::count_if(statuses, [](const auto& status) { return status.second.armed == true; }), 16);
        CENOTE_VERIFY_CONTAINS(capture.warnings, QString("of %1)").arg(35'916 - 4));
    }

    void aTelemetryLogWithBlueOsWrongChecksums() {
        Capture capture("tlog/2023-04-18_11-03-34.tlog");
        const auto attitudes = capture.readings<dive::AttitudeReading>();
        QCOMPARE(attitudes.size(), 6210U);
        verifyAngles(attitudes.front().second.attitude, {-1.202034, -0.03076083, 0.01121494}, radians(1));
        verifyAngles(attitudes.back().second.attitude, {-0.8394106, -0.6817613, -0.009189244}, radians(1));
        QCOMPARE(capture.readings<dive::DepthReading>().size(), 627U);
        CENOTE_COMPARE_NEAR(capture.readings<dive::DepthReading>().back().second.depth, depthAt(1033.2), 1e-5);
        QCOMPARE(capture.readings<dive::StatusReading>().size(), 314U);
        QVERIFY(capture.readings<dive::FixReading>().empty());
        std::map<bool, int> ranges;
        for (const std::string& bytes : capture.frames(devices::mavlink::examine)) {
            const devices::mavlink::Frame frame = devices::mavlink::frameOf(bytes);
            ranges[frame.rescued] += frame.as<devices::mavlink::DistanceSensor>() ? 1 : 0;
        }
        QCOMPARE(ranges, (std::map<bool, int>{{false, 919}, {true, 1949}}));
        QCOMPARE(capture.dive.vehicle.beams.at(0).elevation.degrees(), -90.0);
    }

    void aYachtsNmea() {
        Capture capture("nmea/gofree-merrimac.log");
        QCOMPARE(capture.format(), "NMEA 0183");
        QCOMPARE(capture.frames(devices::examineSentence, "\n").size(), 4675U); // Its last line has no end.
        QCOMPARE(capture.damaged, 142);
        const auto fixes = capture.readings<dive::FixReading>();
        QCOMPARE(fixes.size(), 142U);
        QVERIFY(fixes.front().first == 1'397'678'239 && fixes.back().first == 1'397'678'380);
        verifyPlace(fixes.front().second, 53.1801917, 5.428375);
        verifyPlace(fixes.back().second, 53.1802683, 5.4284317);
        const auto soundings = capture.readings<dive::RangeReading>();
        QVERIFY(soundings.size() == 142 && soundings.front().second.range == 0.5 &&
                soundings.back().second.range == 0.5);
    }

    void nmeaInsideAnotherProgramsLines() {
        Capture capture("nmea/nmea_log.txt");
        QCOMPARE(capture.frames(devices::examineSentence).size(), 274U);
        QCOMPARE(capture.damaged, 0);
        const auto fixes = capture.readings<dive::FixReading>();
        CENOTE_COMPARE_NEAR(fixes.front().first, 1'693'609'004.62, 1e-5);
        CENOTE_COMPARE_NEAR(fixes.back().first, 1'693'609'020.62, 1e-5);
        verifyPlace(fixes.front().second, 47.6075298, -122.3412061);
        verifyPlace(fixes.back().second, 47.6075259, -122.3412055);
        QVERIFY(capture.readings<dive::AttitudeReading>().empty());
    }

    void aVectorNavAtRest() {
        const Capture capture("vectornav/imu_data.txt");
        QCOMPARE(capture.format(), "VectorNav log");
        const auto attitudes = capture.readings<dive::AttitudeReading>();
        QCOMPARE(attitudes.size(), 163U);
        verifyAngles(attitudes.front().second.attitude, {-165.97, -37.299, 1.252}, degrees(1));
        verifyAngles(attitudes.back().second.attitude, {-165.964, -37.285, 1.249}, degrees(1));
        QCOMPARE(attitudes.back().first, 162 / 40.0);
    }

    void aWaterLinkedLogThatIsNotValidJson() {
        Capture capture("waterlinked/log_28_08_2021.json");
        QCOMPARE(capture.format(), "Water Linked log");
        const auto isReport = [](const std::string& frame) { return frame.find("\"format\"") != std::string::npos; };
        QCOMPARE(std::ranges::count_if(capture.frames(devices::waterlinked::examine), isReport), 412);
        verifyLocks(capture, 232, 0);
        for (const auto& [time, dvl] : capture.readings<dive::VelocityReading>()) {
            QVERIFY(dvl.velocity.norm() == 0 && !dvl.altitude);
        }
        CENOTE_COMPARE_NEAR(toSeconds(capture.dive.start), 0.3934317, 1e-6);
    }

    void oneValidWaterLinkedReport() {
        const Capture capture("waterlinked/dvl.json");
        verifyLocks(capture, 1, 1);
        const dive::VelocityReading dvl = capture.readings<dive::VelocityReading>().at(0).second;
        CENOTE_COMPARE_NEAR((dvl.velocity - SensorVector(-0.0003219629, 3.616248e-06, 2.717646e-05)).norm(), 0, 1e-10);
        CENOTE_COMPARE_NEAR(dvl.altitude.value(), 0.184866, 1e-6);
    }
};

CENOTE_SUITE(CapturesTest)

} // namespace cenote::tests

#include "captures_test.moc"
