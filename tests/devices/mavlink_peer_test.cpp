#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

#include "tests/devices/bench.h"

namespace cenote::tests {

/// Our driver against npm's node-mavlink, which makes and reads the autopilot's bytes from definitions of its own.
class MavlinkPeerTest : public QObject {
    Q_OBJECT

    QJsonObject ask(const QJsonObject& request) {
        node_.write(QJsonDocument(request).toJson(QJsonDocument::Compact) + '\n');
        while (!node_.canReadLine()) {
            if (!node_.waitForReadyRead(-1)) {
                QTest::qFail("node has stopped: " + node_.readAllStandardError(), __FILE__, __LINE__);
                return {};
            }
        }
        return QJsonDocument::fromJson(node_.readLine()).object();
    }

    void say(const char* name, const QJsonObject& fields, int version = 2) {
        const QJsonObject reply = ask({{"say", name}, {"fields", fields}, {"version", version}});
        bench_->feed(fromHex(qPrintable(reply["bytes"].toString())));
    }

    /// The last message of that name. All that the driver has sent must have been understood.
    QJsonObject last(const char* name) {
        for (const std::string& packet : std::exchange(bench_->sent, {})) {
            const QJsonObject reply = ask({{"hear", QString(QByteArray::fromStdString(packet).toHex())}});
            if (reply["messages"].toArray().size() != 1 || reply["rejected"] != 0) {
                QTest::qFail("node-mavlink rejects " + QByteArray::fromStdString(packet).toHex(), __FILE__, __LINE__);
            }
            heard_[reply["messages"][0]["name"].toString()] = reply["messages"][0].toObject();
        }
        return heard_.value(name);
    }

    void verifyLast(const char* name, const QJsonObject& fields) {
        const QJsonObject message = last(name);
        for (const QString& key : fields.keys()) {
            QVERIFY2(message[key] == fields[key], qPrintable(key + " in " + QJsonDocument(message).toJson()));
        }
    }

    void beat(int mode, bool armed, int version = 2) {
        say("HEARTBEAT", {{"type", 12}, {"autopilot", 3}, {"customMode", mode}, {"baseMode", armed ? 129 : 1}},
            version);
    }

    QProcess node_;
    std::optional<Bench> bench_;
    QMap<QString, QJsonObject> heard_;

private slots:
    void initTestCase() { node_.start("node", {sourcePath("tests/peers/speak_mavlink.mjs")}); }

    void cleanupTestCase() {
        node_.closeWriteChannel();
        node_.waitForFinished(-1);
    }

    void init() {
        heard_.clear();
        bench_.emplace("mavlink", DeviceOptions{{"send_pose", "true"}, {"density", "1000"}});
        bench_->open();
        beat(19, false);
    }

    void aWatcherIntroducesItselfAndAsksForData() {
        verifyLast("HEARTBEAT", {{"from", 254}, {"type", 6}, {"autopilot", 8}, {"mavlinkVersion", 3}});
        verifyLast("COMMAND_LONG", {{"command", 511}, {"_param1", 132}, {"_param2", 1e5}, {"targetSystem", 1}});
        verifyLast("PARAM_REQUEST_READ", {{"paramId", "MAV_GCS_SYSID"}, {"paramIndex", -1}});
        verifyLast("SET_GPS_GLOBAL_ORIGIN", {{"latitude", 450'000'000}, {"longitude", 30'000'000}});
        QVERIFY(last("MANUAL_CONTROL").isEmpty());
        QCOMPARE(bench_->driver->autopilot()->mode, "MANUAL");
    }

    void itsTelemetryIsUnderstood() {
        say("ATTITUDE", {{"timeBootMs", 5000}, {"roll", 0.25}, {"pitch", -0.5}, {"yaw", 2}}, 1);
        say("SCALED_PRESSURE", {{"timeBootMs", 5000}, {"pressAbs", 900}});
        say("SCALED_PRESSURE2", {{"timeBootMs", 5000}, {"pressAbs", 2013.25}});
        say("DISTANCE_SENSOR", {{"maxDistance", 5000}, {"currentDistance", 725}, {"id", 1}, {"signalQuality", 90}});
        say("GPS_RAW_INT", {{"timeUsec", 7}, {"fixType", 3}, {"lat", -335'000'000}, {"lon", 1'792'500'000}});
        say("SYS_STATUS", {{"batteryRemaining", 42}});
        say("PARAM_VALUE", {{"paramId", "SYSID_MYGCS"}, {"paramValue", 250}});
        say("STATUSTEXT", {{"severity", 2}, {"text", "Leak Detected"}});
        beat(2, true, 1);

        const Attitude attitude = bench_->readings<dive::AttitudeReading>().at(0).attitude;
        QVERIFY(attitude.roll == radians(0.25) && attitude.pitch == radians(-0.5) && attitude.yaw == radians(2));
        CENOTE_COMPARE_NEAR(bench_->readings<dive::DepthReading>().at(0).depth, 100 / 9.8062, 0.001);
        const dive::RangeReading range = bench_->readings<dive::RangeReading>().at(0);
        QVERIFY(range.beam == dive::BeamId{1} && range.range == 7.25);
        const GeoPoint place = bench_->readings<dive::FixReading>().at(0).place;
        CENOTE_COMPARE_NEAR(place.latitude.degrees(), -33.5, 1e-9);
        CENOTE_COMPARE_NEAR(place.longitude.degrees(), 179.25, 1e-9);
        const dive::StatusReading status = bench_->readings<dive::StatusReading>().back();
        QVERIFY(status.leak && status.battery == 0.42 && status.armed == true);
        CENOTE_VERIFY_CONTAINS(bench_->told(), "system = 250");
        QCOMPARE(bench_->driver->autopilot()->mode, "ALT_HOLD");
        QCOMPARE(bench_->counters().errors + bench_->counters().lost + bench_->counters().junkBytes, 0U);
    }

    void itsFiltersVelocityIsUnderstood() {
        bench_.emplace("mavlink");
        say("LOCAL_POSITION_NED", {{"x", 9}, {"vx", 0.5}, {"vy", -0.25}, {"vz", 0.125}});
        QCOMPARE((bench_->readings<dive::InertialReading>().at(0).velocity - WorldVector(0.5, -0.25, 0.125)).norm(),
                 0.0);
    }

    void itIsPutInGuidedArmedAndSteered() {
        const dive::Demand demand{{0.5, -0.25, 0.125}, radians(0.5)};
        bench_->command(demand);
        verifyLast("COMMAND_LONG", {{"from", 255}, {"command", 176}, {"_param1", 1}, {"_param2", 4}});
        say("COMMAND_ACK", {{"command", 176}, {"result", 0}, {"targetSystem", 255}, {"targetComponent", 25}});
        bench_->command(dive::Arming{true});
        verifyLast("COMMAND_LONG", {{"command", 400}, {"_param1", 1}, {"_param2", 0}});
        bench_->command(demand);
        verifyLast("SET_POSITION_TARGET_LOCAL_NED", {{"vx", 0.5},
                                                     {"vy", -0.25},
                                                     {"vz", 0.125},
                                                     {"yawRate", 0.5},
                                                     {"typeMask", 1479},
                                                     {"coordinateFrame", 8},
                                                     {"targetSystem", 1},
                                                     {"targetComponent", 1}});
        verifyLast("MANUAL_CONTROL", {{"from", 255}, {"x", 0}, {"y", 0}, {"z", 500}, {"r", 0}, {"buttons", 0}});
        bench_->request(devices::Release());
        verifyLast("SET_POSITION_TARGET_LOCAL_NED", {{"vx", 0}, {"vy", 0}, {"vz", 0}, {"yawRate", 0}});
    }

    void whenItRefusesGuidedTheSticksDrive() {
        bench_->command(dive::Demand{{0.5, -0.25, 0.1}, degrees(9)});
        say("COMMAND_ACK", {{"command", 176}, {"result", 4}});
        verifyLast("COMMAND_LONG", {{"command", 176}, {"_param2", 2}});
        say("COMMAND_ACK", {{"command", 176}, {"result", 0}});
        verifyLast("MANUAL_CONTROL", {{"target", 1}, {"x", 500}, {"y", -250}, {"z", 400}, {"r", 100}});
    }

    void itReadsOurPose() {
        bench_->request(devices::PoseEstimate{{{1, 2, 3}, {.yaw = radians(0.5)}}, 0.5, 3});
        verifyLast("VISION_POSITION_ESTIMATE", {{"x", 1}, {"y", 2}, {"z", 3}, {"yaw", 0.5}, {"resetCounter", 3}});
        QCOMPARE(last("VISION_POSITION_ESTIMATE")["covariance"].toArray()[6].toDouble(), 0.25);
    }

    void itTakesAMission() {
        bench_->request(devices::MissionUpload{{{dive::Waypoint{0, 0, 7}}}});
        const int count = last("MISSION_COUNT")["count"].toInt();
        QVERIFY(count >= 2);
        for (int item = 0; item < count; ++item) {
            say(item == 0 ? "MISSION_REQUEST" : "MISSION_REQUEST_INT",
                {{"seq", item}, {"targetSystem", 254}, {"targetComponent", 25}});
            verifyLast("MISSION_ITEM_INT", {{"seq", item}, {"targetSystem", 1}});
        }
        verifyLast("MISSION_ITEM_INT",
                   {{"command", 16}, {"x", 450'000'000}, {"y", 30'000'000}, {"z", -7}, {"frame", 3}});
        say("MISSION_ACK", {{"targetSystem", 254}, {"targetComponent", 25}, {"type", 0}});
        QCOMPARE(bench_->driver->autopilot()->upload, devices::AutopilotState::Upload::Accepted);
    }
};

CENOTE_SUITE(MavlinkPeerTest)

} // namespace cenote::tests

#include "mavlink_peer_test.moc"
