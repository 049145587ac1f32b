#include "core/devices/wire/checksums.h"
#include "tests/devices/ardusub.h"

namespace cenote::tests {

using namespace devices::mavlink;

class TelemetryTest : public QObject {
    Q_OBJECT

    using Upload = devices::AutopilotState::Upload;

    static devices::MissionUpload twoWaypoints() { return {{{dive::Waypoint{10, 0, 5}, dive::Waypoint{10, 20, 7}}}}; }

    Sender autopilot_{{1, 1}};
    Sender companion_{{1, 194}};

private slots:
    void aVehiclesReadingsArrive() {
        Bench bench = ardusubBench();
        bench.sense(dive::AttitudeReading{{degrees(1), degrees(-2), degrees(270)}});
        bench.sense(dive::RangeReading{dive::BeamId{1}, 12.34});
        bench.sense(dive::RangeReading{dive::BeamId{0}, std::nullopt});
        bench.sense(dive::StatusReading{.leak = true, .battery = 0.42});
        CENOTE_COMPARE_NEAR(bench.readings<dive::AttitudeReading>().at(0).attitude.yaw.degrees(), -90, 1e-4);
        QCOMPARE(bench.readings<dive::RangeReading>().at(0).range, 12.34);
        QVERIFY(!bench.readings<dive::RangeReading>().at(1).range);
        bench.wait(30s);
        const auto status = bench.readings<dive::StatusReading>().back();
        QVERIFY(status.leak && status.battery == 0.42 && status.armed == false);
        QCOMPARE(bench.alarms, std::set<std::string>{"leak"});
        QCOMPARE(bench.driver->autopilot()->mode, "MANUAL");
        QCOMPARE(bench.counters().lost + bench.counters().errors, 0U);
    }

    void version1AndSignedFramesAreRead() {
        const auto sealed = [](const std::string& frame) {
            return frame + devices::bytesOf(devices::crcMcrf4xx(frame.substr(1) + '\x27'));
        };
        const std::string payload = devices::pack(AttitudeReport{.yaw = 1}) + std::string(12, '\0');
        Bench bench("mavlink");
        bench.feed(sealed(fromHex("FE 1C 00 01 01 1E") + payload));
        bench.feed(sealed(fromHex("FD 1C 01 00 04 01 01 1E 00 00") + payload) + std::string(13, '\xFD'));
        bench.feed(sealed(fromHex("FD 1C 02 00 05 01 01 1E 00 00") + payload));
        QCOMPARE(bench.measurements.size(), 2U);
        QCOMPARE(bench.counters().lost, 3U);
    }

    void aCompanionNeitherArmsTheVehicleNorHidesItsSilence() {
        Bench bench = ardusubBench();
        bench.connected = false;
        bench.wait(2600ms, [&] {
            bench.feed(companion_(Heartbeat{.mode = Mode::Guided, .flags = Heartbeat::kArmed}));
            bench.feed(companion_(DistanceSensor{0, 20, 5000, 300}));
            bench.feed(Sender({2, 1})(AttitudeReport()));
        });
        QVERIFY(!bench.driver->autopilot()->armed && bench.alarms.contains("silence"));
        QVERIFY(bench.readings<dive::AttitudeReading>().empty());
        QCOMPARE(bench.readings<dive::RangeReading>().size(), 130U);
    }

    void aRangeCountsOnceAndOnlyWithinItsLimits() {
        Bench bench("mavlink");
        bench.feed(companion_(DistanceSensor{0, 20, 5000, 300}) + autopilot_(DistanceSensor{0, 20, 5000, 300}));
        bench.feed(companion_(DistanceSensor{0, 20, 5000, 10}));
        bench.feed(companion_(DistanceSensor{0, 20, 5000, 5001}));
        bench.feed(companion_(DistanceSensor{.most = 5000, .distance = 300, .quality = 20}));
        bench.feed(companion_(DistanceSensor{.most = 5000, .distance = 300, .id = 9}));
        std::vector<std::optional<double>> ranges;
        std::ranges::transform(bench.readings<dive::RangeReading>(), std::back_inserter(ranges),
                               &dive::RangeReading::range);
        QCOMPARE(ranges, (std::vector<std::optional<double>>{3.0, std::nullopt, std::nullopt}));
        CENOTE_VERIFY_CONTAINS(bench.told(), "no [[beam]]");
    }

    void textsAreJoinedAndFaultsAreAlarms() {
        Bench bench("mavlink");
        const std::string start(49, 'a');
        bench.feed(autopilot_(StatusText{4, toText<50>(start + ' '), 7, 0}));
        bench.feed(autopilot_(StatusText{4, toText<50>("end\x1B"), 7, 1}));
        QCOMPARE(bench.told().toStdString(), start + " end?\n");
        bench.feed(autopilot_(SysStatus{.enabled = 0x2F, .healthy = 0x0B}));
        QCOMPARE(bench.alarms, std::set<std::string>{"compass"});
        bench.feed(autopilot_(ParamValue{.value = 250, .name = toText<16>("SYSID_MYGCS")}));
        CENOTE_VERIFY_CONTAINS(bench.told(), "system = 250");
        bench.feed(autopilot_(AttitudeReport{.roll = NAN}));
        bench.feed(autopilot_(ScaledPressure2{0, 0}));
        QVERIFY(bench.measurements.empty());
    }

    void streamsAreAskedForAgainAfterARestart() {
        Bench bench = ardusubBench();
        bench.wait(10s, [&] { bench.sense(dive::AttitudeReading()); });
        const std::size_t asked = sentBy<CommandLong>(bench).size();
        QCOMPARE(asked, 6U);
        bench.feed(autopilot_(AttitudeReport{1500}));
        bench.wait(40ms);
        QCOMPARE(sentBy<CommandLong>(bench).size(), 2 * asked);
        QCOMPARE(bench.measurements.back().time, bench.now - 40ms);
    }

    void ourPoseIsSentOnlyIfTheProfileAsks() {
        const devices::PoseEstimate estimate{{{1, 2, 3}, {.yaw = degrees(270)}}, 0.5, 3};
        Bench silent = ardusubBench();
        silent.request(estimate);
        QVERIFY(sentBy<VisionPositionEstimate>(silent).empty() && sentBy<SetGpsGlobalOrigin>(silent).empty());
        Bench bench = ardusubBench({{"send_pose", "true"}});
        bench.request(estimate);
        const VisionPositionEstimate pose = sentBy<VisionPositionEstimate>(bench).at(0);
        QVERIFY(pose.pose[1] == 2 && pose.pose[5] < 0 && pose.covariance[6] == 0.25F && pose.covariance[20] > 0 &&
                pose.resets == 3);
        bench.sense(dive::InertialReading());
        QVERIFY(bench.readings<dive::InertialReading>().empty());
    }

    void aMissionIsUploadedBehindItsHomeThroughALossyLink() {
        Bench bench = ardusubBench();
        bench.connected = false;
        bench.request(twoWaypoints());
        QCOMPARE(bench.driver->autopilot()->upload, Upload::Sending);
        bench.connected = true;
        bench.wait(2s);
        QCOMPARE(bench.driver->autopilot()->upload, Upload::Accepted);
        const auto items = sentBy<MissionItemInt>(bench);
        QCOMPARE(items.size(), sentBy<MissionCount>(bench).back().count);
        QCOMPARE(items.front().latitude, 450'000'000);
        QCOMPARE(items.back().altitude, -7.0F);
        CENOTE_COMPARE_NEAR(items.back().latitude, 450'000'900, 2);
    }

    void aFailedUploadSaysWhy() {
        Bench bench = ardusubBench();
        bench.connected = false;
        bench.request(twoWaypoints());
        bench.feed(autopilot_(MissionAck{{254, 25}, 4}));
        CENOTE_VERIFY_CONTAINS(bench.told(), "no room");
        bench.request(twoWaypoints());
        bench.wait(10s, [&] { bench.feed(autopilot_(AttitudeReport())); });
        CENOTE_VERIFY_CONTAINS(bench.told(), "stopped answering");
        bench.feed(autopilot_(Heartbeat{Mode{3}, Heartbeat::kSubmarine, Heartbeat::kArduPilot, Heartbeat::kArmed}));
        bench.request(twoWaypoints());
        CENOTE_VERIFY_CONTAINS(bench.told(), "is flying a mission");
        QCOMPARE(bench.driver->autopilot()->upload, Upload::Failed);
    }
};

CENOTE_SUITE(TelemetryTest)

} // namespace cenote::tests

#include "telemetry_test.moc"
