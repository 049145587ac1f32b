#include <fmt/format.h>

#include "core/devices/parts/depth_gauge.h"
#include "core/devices/text/sentences.h"
#include "core/devices/wire/checksums.h"
#include "tests/devices/bench.h"

namespace cenote::tests {

class TextSensorsTest : public QObject {
    Q_OBJECT

    static double lastDepth(const Bench& bench) { return bench.readings<dive::DepthReading>().back().depth; }

    static void feedSentences(Bench& bench, std::initializer_list<std::string_view> bodies) {
        for (const std::string_view body : bodies) {
            bench.feed(devices::sentenceOf(body));
        }
    }

private slots:
    void seaDepthGivesUnescosCheckValues() {
        CENOTE_COMPARE_NEAR(devices::seaDepth(1e8, degrees(30)), 9712.653, 0.001);
        CENOTE_COMPARE_NEAR(devices::seaDepth(5e6, degrees(0)), 496.653, 0.001);
        CENOTE_COMPARE_NEAR(devices::seaDepth(5e7, degrees(45)), 4902.081, 0.001);
    }

    void aDigiquartzIsAskedItsUnitBeforeItIsBelieved() {
        Bench bench("digiquartz", {{"density", "1000"}, {"sensor_down", "0.5"}});
        bench.open();
        bench.feed("*000143.0\r\n*0100UN\r\n");
        QVERIFY(bench.measurements.empty());
        bench.feed("*0001UN=3\r\n*00012.01325,17\r\n*00029.0\r\n*00010.0\r\n");
        QCOMPARE(bench.sent, (std::vector<std::string>{"*0100UN\r\n", "*0100P4\r\n"}));
        QCOMPARE(bench.measurements.size(), 1U);
        CENOTE_COMPARE_NEAR(lastDepth(bench), 100 / 9.8062 - 0.5, 0.001);
        bench.feed("*0001UN=0\r\n*00012.0\r\n");
        QVERIFY(bench.alarms.contains("unit"));
        QCOMPARE(bench.measurements.size(), 1U);
    }

    void aDigiquartzThatRestartsIsSetStreamingAgain() {
        Bench bench("digiquartz", {{"water", "salt"}});
        for (const double depth : {300.0, 310.0}) {
            bench.plugIn();
            if (bench.sent.empty()) {
                bench.open();
            }
            bench.wait(3s, [&] { bench.sense(dive::DepthReading{depth}); });
            CENOTE_COMPARE_NEAR(lastDepth(bench), depth, 1e-4);
        }
    }

    void depthIsZeroedOnlyOnRequestAndOnlyInAir() {
        for (const char* driver : {"mavlink", "digiquartz"}) {
            Bench bench(driver);
            bench.plugIn();
            bench.open();
            bench.request(devices::ZeroDepth());
            CENOTE_VERIFY_CONTAINS(bench.told(), "no pressure is being measured");
            bench.wait(5s, [&] { bench.sense(dive::DepthReading{20}); });
            CENOTE_COMPARE_NEAR(bench.readings<dive::DepthReading>().front().depth, 20, 1e-4);
            bench.request(devices::ZeroDepth());
            CENOTE_VERIFY_CONTAINS(bench.told(), "under water, at 20.0 m");
            bench.sense(dive::DepthReading{0.2});
            CENOTE_COMPARE_NEAR(lastDepth(bench), 0.2, 1e-4);
            bench.request(devices::ZeroDepth());
            CENOTE_VERIFY_CONTAINS(bench.told(), "surface_pressure = 1032.82");
            bench.sense(dive::DepthReading{5.2});
            CENOTE_COMPARE_NEAR(lastDepth(bench), 5, 1e-4);
        }
    }

    void nmeaGivesEachRealFixOnceAndNothingForEmptyFields() {
        Bench bench("nmea");
        feedSentences(
            bench,
            {"GNGGA,120000.5,3330.0000,S,07045.0000,W,2,08,1.0,0,M,,M,,",
             "GNRMC,120000.5,A,3330.0000,S,07045.0000,W,0,0,010124,,,D", "GPGGA,120001,3330.0000,S,07045.0000,W,0,00",
             "GPGGA,120002,3330.0000,S,07045.0000,W,6,00", "GPGGA,120003,,,,,1",
             "GPRMC,120004,V,3330.0000,S,07045.0000,W", "GPHDT,,", "GPGGA,120005,9930.0000,S,07045.0000,W,1",
             "HEHDT,271.5,T", "SDDBT,10,f,,M,,F", "SDDPT,3.05,0", "SDDBT,,f,,M,,F"});
        const auto fixes = bench.readings<dive::FixReading>();
        QCOMPARE(fixes.size(), 1U);
        QCOMPARE(fixes[0].place.latitude.degrees(), -33.5);
        QCOMPARE(fixes[0].place.longitude.degrees(), -70.75);
        QCOMPARE(bench.readings<dive::AttitudeReading>().size(), 1U);
        const auto soundings = bench.readings<dive::RangeReading>();
        QCOMPARE(soundings.size(), 2U);
        QCOMPARE(*soundings[0].range, 3.048);
        QVERIFY(!soundings[1].range);
    }

    void anNmeaTalkerIsUnderstood() {
        Bench bench("nmea");
        bench.plugIn();
        bench.sense(dive::FixReading{{degrees(-4.99999999), degrees(179.25)}});
        const GeoPoint place = bench.readings<dive::FixReading>().at(0).place;
        CENOTE_COMPARE_NEAR(place.latitude.degrees(), -5, 1e-7);
        CENOTE_COMPARE_NEAR(place.longitude.degrees(), 179.25, 1e-7);
    }

    void attitudeComesFromTheBestDeviceAlone() {
        dive::VehicleProfile vehicle;
        vehicle.devices = {{"nmea"}, {"mavlink"}};
        const auto takesHeading = [&](const DeviceOptions& options) {
            Bench bench("nmea", options, vehicle);
            feedSentences(bench, {"HEHDT,271.5,T"});
            return !bench.measurements.empty();
        };
        QVERIFY(!takesHeading({}));
        QVERIFY(takesHeading({{"attitude", "true"}}));
        vehicle.devices[1].options["attitude"] = "false";
        QVERIFY(takesHeading({}));
    }

    void everyVectorNavSentenceGivesTheSameAttitude() {
        Bench bench("vectornav", {{"declination", "2"}});
        feedSentences(bench, {"VNYPR,+090.000,+030.000,+000.000,T123", "VNQTN,-0.183013,0.183013,0.683013,0.683013",
                              "VNINS,1.0,2200,0002,90,30,0,1,2,3,0.1,0.2,0.3,1,1,1", "VNQTN,0,0,0,0", "VNERR,03"});
        bench.feed(fmt::format("\xFA\x01\x02$VNYBA,90,30,0*{:04X}\r\n", devices::crcXmodem("VNYBA,90,30,0")));
        const auto readings = bench.readings<dive::AttitudeReading>();
        QCOMPARE(readings.size(), 4U);
        for (const auto& [attitude] : readings) {
            CENOTE_COMPARE_NEAR(attitude.yaw.degrees(), 92, 0.001);
            CENOTE_COMPARE_NEAR(attitude.pitch.degrees(), 30, 0.001);
            CENOTE_COMPARE_NEAR(attitude.roll.degrees(), 0, 0.001);
        }
        QCOMPARE(bench.readings<dive::InertialReading>().at(0).velocity.y(), 0.2);
        CENOTE_VERIFY_CONTAINS(bench.told(), "error 03");
    }

    void aVectorNavIsSetOnlyIfItIsSilent() {
        Bench bench("vectornav");
        bench.plugIn();
        bench.open();
        bench.wait(3s, [&] { bench.sense(dive::AttitudeReading()); });
        QCOMPARE(bench.sent.size(), 1U);
        QCOMPARE(bench.driver->identity(), "VectorNav VN-100T");
        bench.wait(2s);
        QCOMPARE(bench.sent.at(1), devices::sentenceOf("VNWRG,06,14"));
    }
};

CENOTE_SUITE(TextSensorsTest)

} // namespace cenote::tests

#include "text_sensors_test.moc"
