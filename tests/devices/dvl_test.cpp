#include <fmt/format.h>

#include "core/devices/dvl/pd0.h"
#include "core/devices/dvl/waterlinked_reports.h"
#include "tests/devices/bench.h"

namespace cenote::tests {

class DvlTest : public QObject {
    Q_OBJECT

    using Velocity = dive::VelocityReading;
    using Axes = devices::pd0::Axes;

    static void verifyNear(const Velocity& reading, const SensorVector& expected, double tolerance = 1e-9) {
        QVERIFY(reading.bottomLock);
        CENOTE_COMPARE_NEAR((reading.velocity - expected).norm(), 0, tolerance);
    }

    static std::string report(std::string_view type, bool valid, std::string_view more = "") {
        return fmt::format(R"({{"vx":0.5,"vy":-0.25,"vz":0,"altitude":3,"velocity_valid":{}{},"type":"{}"}})"
                           "\r\n",
                           valid, more, type);
    }

    static Velocity decoded(devices::pd0::Ensemble ensemble, Axes axes, std::array<devices::I16, 4> velocities) {
        ensemble.axes = axes;
        ensemble.velocities = velocities;
        return velocityOf(ensemble);
    }

private slots:
    /// Heading east at 1 m/s, slipping to starboard at 0.2 and sinking at 0.1: worked by hand for each frame.
    void allFourFramesOfPd0GiveTheSameVelocity() {
        constexpr devices::I16 kNone = devices::pd0::kInvalid;
        devices::pd0::Ensemble east{.attitude = {.yaw = degrees(90)}};
        const SensorVector truth(1, 0.2, 0.1);
        verifyNear(decoded(east, Axes::Instrument, {-200, -1000, 100, kNone}), truth);
        verifyNear(decoded(east, Axes::Ship, {-200, -1000, 100, 0}), truth);
        verifyNear(decoded(east, Axes::Earth, {-1000, 200, 100, 0}), truth);
        verifyNear(decoded(east, Axes::Beam, {-13, 187, 587, -413}), truth, 0.001);
        verifyNear(decoded(east, Axes::Beam, {-13, 187, kNone, -413}), truth, 0.001);
        QVERIFY(!decoded(east, Axes::Beam, {kNone, 187, kNone, -413}).bottomLock);
        QVERIFY(!decoded(east, Axes::Earth, {1, kNone, 1, 1}).bottomLock);

        east.alignment = degrees(90);
        verifyNear(decoded(east, Axes::Instrument, {1000, -200, 100, 0}), truth);
        verifyNear(decoded(east, Axes::Ship, {-200, -1000, 100, 0}), truth);
    }

    void tiltsThatTheInstrumentAppliedAreTakenOut() {
        const devices::pd0::Ensemble noseUp{.tiltsApplied = true, .attitude = {.pitch = degrees(30)}};
        verifyNear(decoded(noseUp, Axes::Ship, {0, -866, -500, 0}), {1, 0, 0}, 0.001);
        verifyNear(decoded({.facesUp = true}, Axes::Ship, {-200, -1000, 100, 0}), {1, -0.2, -0.1});
    }

    void aSilentRdiIsWokenAndStartedAndAPingingOneIsLeftAlone() {
        Bench bench("rdi", {}, benchVehicle(), "serial:/dev/null");
        const auto ping = [&] { bench.sense(Velocity{{0.4, -0.1, 0.05}, true, 6.5, degrees(12)}); };
        bench.plugIn();
        bench.open();
        bench.wait(5s, ping);
        QVERIFY(bench.sent.empty());
        const Velocity reading = bench.readings<Velocity>().back();
        verifyNear(reading, {0.4, -0.1, 0.05});
        QCOMPARE(reading.altitude, 6.5);
        CENOTE_COMPARE_NEAR(reading.heading->degrees(), 12, 0.011);
        bench.wait(2100ms);
        QCOMPARE(bench.sent,
                 (std::vector<std::string>{"", "\r", "PD0\r", "EX01010\r", "BP1\r", "WP0\r", "CF11110\r", "CS\r"}));
        bench.wait(100ms, ping);
        QCOMPARE(bench.measurements.back().time, bench.now);
        QCOMPARE(bench.counters().lost, 0U);
    }

    void pd6IsReadInEitherMakersAxes() {
        const std::string group =
            ":SA, +1.50, -2.00, 75.20\r\n:TS,23070714400162,35.0, +26.1,   0.0,1536.9,  0\r\n"
            ":WS, +999, +999, +999,A\r\n:BI, +500, +20, -30, -32768,A\r\n:BS, +20, +500, -30,A\r\n"
            ":BD, +1.0, +2.0, 0.0, 7.13, 0.21\r\n\r\n";
        Bench rdi("rdi");
        rdi.feed(group + ":BI,-32768,-32768,-32768,-32768,V\r\n:BS,-32768,-32768,-32768,V\r\n:BD,0,0,0,0,9\r\n");
        verifyNear(rdi.readings<Velocity>().at(0), {0.5, 0.02, 0.03});
        QCOMPARE(rdi.readings<Velocity>().at(0).altitude, 7.13);
        QVERIFY(!rdi.readings<Velocity>().at(1).bottomLock);
        QCOMPARE(rdi.readings<dive::AttitudeReading>().at(0).attitude.pitch.degrees(), 1.5);
        Bench imitation("rdi", {{"pd6", "waterlinked"}});
        imitation.feed(group);
        QCOMPARE(imitation.measurements.size(), 1U);
        verifyNear(imitation.readings<Velocity>().at(0), {0.5, 0.02, -0.03});
    }

    void waterLinkedsSerialVectorsAreRead() {
        Bench bench("waterlinked");
        bench.feed(
            "wrx,112.83,0.007,0.017,0.006,0.000,0.93,y,0*d2\nwrx,1075.51,0.000,0.000,0.000,2.707,-1.00,n,1*04\r"
            "wru,0,0.070,1.10,-40,-95*9c\r\nwrp,49056.809,0.41,0.15,1.23,0.4,53.9,13.0,19.3,0*de\r\n"
            "wrz,0.120,-0.400,2.000,y,1.30,1.855,1e-07;0;1.4;0;1.2;0;0.2;0;1e+09,7,14,123.00,1*50\r\n"
            "wrx,112.83,0.007,0.017,0.006,0.000,0.93,y,0*d2\nwrt,14.90,15.10,14.80,-1.00*54\n");
        const auto readings = bench.readings<Velocity>();
        QCOMPARE(readings.size(), 3U);
        verifyNear(readings[0], {0.007, 0.017, 0.006});
        QVERIFY(!readings[1].bottomLock);
        verifyNear(readings[2], {0.12, -0.4, 2});
        QCOMPARE(readings[2].altitude, 1.3);
        QCOMPARE(bench.counters().errors, 1U);
        CENOTE_VERIFY_CONTAINS(bench.told(), "overheating");
    }

    void onlyValidBottomTrackCountsAsMotion() {
        Bench bench("waterlinked");
        bench.feed(report("velocity", false) + report("velocity_water", true) + report("sea_monster", true) +
                   R"({"type":"velocity","vx":"fast","velocity_valid":true})" + report("velocity", true));
        const auto readings = bench.readings<Velocity>();
        QCOMPARE(readings.size(), 2U);
        QVERIFY(!readings[0].bottomLock && readings[0].velocity.norm() == 0 && !readings[0].altitude);
        verifyNear(readings[1], {0.5, -0.25, 0});
        QCOMPARE(bench.counters().skipped, 3U);
        QCOMPARE(bench.counters().errors, 1U);
    }

    void aVelocityIsDatedByItsEcho() {
        Bench bench("waterlinked");
        bench.feed(report("velocity", true,
                          R"(,"time_of_validity":1638191471563017,"time_of_transmission":1638191471752336)"));
        QCOMPARE(bench.now - bench.measurements.at(0).time, 189'319us);
    }

    void aDvlThatGoesSilentThenClosesThenReturns() {
        for (const char* link : {"tcp://127.0.0.1:9", "serial:/dev/null"}) {
            Bench bench("waterlinked", {}, benchVehicle(), link);
            const auto ping = [&] { bench.sense(Velocity{{0.3, 0, 0}}); };
            bench.plugIn();
            bench.open();
            bench.wait(3s, ping);
            CENOTE_COMPARE_NEAR(bench.counters().rate, 50, 1);
            QCOMPARE(bench.sent.size(), 1U);
            bench.wait(2900ms);
            QCOMPARE(bench.alarms, std::set<std::string>{"silence"});
            bench.wait(5s);
            QCOMPARE(bench.reopenings, 1);
            bench.feed("{\"vx\":9,\"vy\":9,\"vz\":9,\"velocity_val");
            bench.close();
            bench.wait(10s);
            bench.open();
            ping();
            QCOMPARE(bench.notices.size(), 2U);
            QVERIFY(bench.alarms.empty());
            QCOMPARE(bench.measurements.back().time, bench.now);
            verifyNear(bench.readings<Velocity>().back(), {0.3, 0, 0});
        }
    }

    void settingsThatContradictTheProfileAreTold() {
        dive::VehicleProfile turned;
        turned.dvl.attitude.yaw = degrees(45);
        Bench bench("waterlinked", {{"configure", "true"}}, turned);
        bench.open();
        CENOTE_VERIFY_CONTAINS(bench.sent.at(0).c_str(),
                               R"({"command":"set_config","parameters":{"speed_of_sound":1500,)");
        bench.feed(devices::waterlinked::serialLineOf("wrc,1475,45,n,n,auto,y"));
        for (const char* part : {"is 1475 m/s", "turns them again", "switched off"}) {
            CENOTE_VERIFY_CONTAINS(bench.told(), part);
        }
    }
};

CENOTE_SUITE(DvlTest)

} // namespace cenote::tests

#include "dvl_test.moc"
