#include "core/devices/ping/protocol.h"
#include "core/devices/tritech/seanet.h"
#include "tests/devices/bench.h"

namespace cenote::tests {

class SonarTest : public QObject {
    Q_OBJECT

    using Id = devices::ping::Id;
    using Scan = dive::ScanReading;

    static Scan someScan(double angle = 18) { return {degrees(angle), 20, std::vector<std::uint8_t>(250, 90)}; }

    static std::vector<devices::ping::Transducer> pollsOf(const Bench& bench) {
        std::vector<devices::ping::Transducer> polls;
        for (const std::string& packet : bench.sent) {
            if (packet.starts_with("BR") && devices::ping::messageOf(packet).id == Id::Transducer) {
                polls.push_back(devices::unpack<devices::ping::Transducer>(devices::ping::messageOf(packet).payload));
            }
        }
        return polls;
    }

    static std::string replyTo(const devices::ping::Transmission& poll) {
        const devices::ping::DeviceData header{poll, poll.samples};
        return devices::ping::frameOf(Id::DeviceData, devices::pack(header) + std::string(poll.samples, 'e'));
    }

    /// A Ping360 that has been met, and whose polls the test is to answer.
    static Bench polledSonar(const DeviceOptions& options = {}) {
        Bench bench("ping360", options);
        bench.plugIn();
        bench.open();
        bench.wait(400ms);
        bench.connected = false;
        return bench;
    }

    static int countOf(const Bench& bench, devices::seanet::Type type) {
        return static_cast<int>(std::ranges::count(
            bench.sent, type, [](const auto& packet) { return devices::seanet::messageOf(packet).type; }));
    }

    static std::string fromHead(devices::seanet::Type type, std::string_view payload, devices::U8 sequence = 0x80) {
        return devices::seanet::frameOf({2, type, sequence, payload}, 255);
    }

    static std::string alive(devices::U8 state) {
        return fromHead(devices::seanet::Type::Alive, devices::pack(devices::seanet::Alive{.state = state}));
    }

private slots:
    void aRangeBecomesTheMakersSettings() {
        devices::ping::Transmission settings;
        for (const auto [range, period, pulse, samples] :
             {std::array{2, 88, 11, 1200}, {10, 444, 53, 1200}, {1, 80, 5, 666}}) {
            settings.reach(range, 1500, 1200);
            QCOMPARE((std::array<int, 3>{settings.period, settings.pulse, settings.samples}),
                     (std::array{period, pulse, samples}));
        }
    }

    void aSerialPing360IsGivenItsBaudRateFirst() {
        Bench bench("ping360", {}, benchVehicle(), "serial:/dev/null");
        bench.plugIn();
        bench.open();
        bench.wait(300ms);
        QCOMPARE(bench.sent.at(0), "");
        QCOMPARE(bench.sent.at(1), "UUUUUUUUUU");
        QCOMPARE(bench.driver->identity(), "Ping360, firmware 3.3.8");
        QCOMPARE(pollsOf(bench).size(), 1U);
    }

    void theNextPollLeavesWithEachReply() {
        Bench bench = polledSonar();
        const Time start = bench.now;
        for (int step = 0; step < 400; ++step) {
            bench.now += 15ms;
            bench.feed(replyTo(pollsOf(bench).back()));
        }
        QCOMPARE(bench.now - start, 6s);
        const std::vector<Scan> scans = bench.readings<Scan>();
        QCOMPARE(scans.size(), 400U);
        for (int step = 0; step < 400; ++step) {
            CENOTE_COMPARE_NEAR((scans[step].angle - degrees(0.9 * step)).wrapped().degrees(), 0, 1e-9);
        }
    }

    void eachPingIsScaledByItsOwnRange() {
        Bench bench = polledSonar();
        bench.command(dive::SonarSetup{.range = 5, .gain = 1});
        bench.feed(replyTo(pollsOf(bench).back()));
        QCOMPARE(pollsOf(bench).back().gain, 2);
        bench.feed(replyTo(pollsOf(bench).back()));
        CENOTE_COMPARE_NEAR(bench.readings<Scan>().at(0).range, 20, 0.03);
        CENOTE_COMPARE_NEAR(bench.readings<Scan>().at(1).range, 5, 0.03);
        bench.command(dive::SonarSetup{.range = 5000});
        QCOMPARE(bench.driver->sonarSetup()->range, 60);
    }

    void aSectorIsSweptToAndFro() {
        Bench bench = polledSonar({{"sector", "18"}, {"step", "5"}, {"mirror", "true"}});
        std::vector<int> angles;
        for (int step = 0; step < 9; ++step) {
            angles.push_back(pollsOf(bench).back().angle);
            bench.feed(replyTo(pollsOf(bench).back()));
        }
        QCOMPARE(angles, (std::vector{200, 205, 210, 205, 200, 195, 190, 195, 200}));
        CENOTE_COMPARE_NEAR(bench.readings<Scan>().at(2).angle.degrees(), -9, 1e-9);
    }

    void aLostReplyIsAskedForAgainWithinASecond() {
        Bench bench = polledSonar();
        bench.feed(replyTo(pollsOf(bench).back()));
        bench.wait(900ms);
        QCOMPARE(pollsOf(bench).size(), 3U);
        QCOMPARE(pollsOf(bench).back().angle, 201);
        QCOMPARE(bench.counters().lost, 1U);
    }

    void aSonarThatTakesFourSecondsToWakeIsNotFlooded() {
        Bench bench = polledSonar();
        bench.wait(4s);
        const auto queued = pollsOf(bench);
        QVERIFY(queued.size() <= 4);
        for (const auto& poll : queued) {
            bench.feed(replyTo(poll));
        }
        QCOMPARE(pollsOf(bench).size(), queued.size() + 1);
        QVERIFY(bench.alarms.empty());
    }

    void anAutomaticScanTakesNewSettingsAndSurvivesARestart() {
        Bench bench("ping360", {{"scan", "automatic"}});
        const auto scan = [&] { bench.sense(someScan()); };
        bench.plugIn();
        bench.open();
        bench.wait(1s, scan);
        CENOTE_COMPARE_NEAR(bench.readings<Scan>().back().angle.degrees(), 18, 1e-9);
        CENOTE_COMPARE_NEAR(bench.readings<Scan>().back().range, 20, 0.01);
        QCOMPARE(bench.readings<Scan>().back().bins, someScan().bins);
        bench.command(dive::SonarSetup{8, degrees(90), 0});
        bench.wait(500ms, scan);
        const auto setup = std::get<dive::SonarSetup>(bench.obeyed.back());
        CENOTE_COMPARE_NEAR(setup.range, 8, 0.03);
        CENOTE_COMPARE_NEAR(setup.sector.degrees(), 90, 1e-6);
        bench.plugIn();
        bench.wait(1200ms, scan);
        QCOMPARE(bench.measurements.back().time, bench.now);
        QVERIFY(pollsOf(bench).empty());
    }

    void aPolledEmulatorAnswersWithTheEchoesOfThatAngle() {
        Bench bench("ping360");
        int step = 0;
        bench.plugIn();
        bench.open();
        bench.wait(10s, [&] {
            const auto mark = static_cast<std::uint8_t>(step++ % 200);
            bench.sense(Scan{degrees(1.8 * mark), 20, std::vector(250, mark)});
        });
        const std::vector<Scan> scans = bench.readings<Scan>();
        QVERIFY(scans.size() > 400);
        for (const Scan& scan : scans) {
            CENOTE_COMPARE_NEAR((scan.angle - degrees(1.8 * scan.bins[0])).wrapped().degrees(), 0, 0.91);
        }
    }

    void theWrongKindOfPingIsNamed() {
        Bench bench("ping1d");
        bench.open();
        bench.feed(fromHex("42 52 04 00 05 00 00 00 01 02 03 00 A3 00"));
        bench.feed(devices::ping::frameOf(Id::DeviceInformation, fromHex("02 43 03 01 01 00")));
        CENOTE_VERIFY_CONTAINS(bench.told(), "It is a Ping360, not a Ping1D");
    }

    void aPing1dGivesEachConfidentRangeOnce() {
        Bench bench("ping1d", {{"beam", "1"}});
        bench.plugIn();
        bench.sense(dive::RangeReading{dive::BeamId{1}, 7.25});
        bench.open();
        bench.wait(1s);
        bench.sense(dive::RangeReading{dive::BeamId{1}, std::nullopt});
        bench.wait(1s);
        const auto ranges = bench.readings<dive::RangeReading>();
        QCOMPARE(ranges.size(), 2U);
        QVERIFY(ranges[0].beam == dive::BeamId{1} && ranges[0].range == 7.25 && !ranges[1].range);
        bench.plugIn();
        bench.wait(1s);
        CENOTE_VERIFY_CONTAINS(bench.told(), "restarted");
        const auto isSetting = [](const auto& packet) {
            return devices::ping::messageOf(packet).id == Id::SetSpeedOfSound;
        };
        QCOMPARE(std::ranges::count_if(bench.sent, isSetting), 2);
    }

    void aTritechHeadIsRebootedSetUpAndPolledInTheMakersBytes() {
        Bench bench("tritech", {{"range", "6"}});
        bench.open();
        bench.feed(alive(0x8A));
        QCOMPARE(bench.sent.back(), fromHex("40 30 30 30 38 08 00 FF 02 03 10 80 02 0A"));
        bench.feed(fromHex("40 30 30 31 30 10 00 02 FF 0B 04 80 02 80 AA 10 00 00 80 0C 5D 0A")); // Still centring.
        QCOMPARE(bench.sent.size(), 1U);
        bench.feed(alive(0x4A));
        QCOMPARE(bench.sent.back().size(), 66U);
        QCOMPARE(bench.sent.back().substr(13, 20),
                 fromHex("01 03 23 02 66 66 66 05 66 66 66 05 70 3D 0A 09 70 3D 0A 09"));
        bench.feed(alive(0x8A));
        QCOMPARE(bench.sent.back(), fromHex("40 30 30 30 43 0C 00 FF 02 07 19 80 02 00 00 00 00 0A"));

        bench.feed(
            fromHex("40 30 30 35 34 54 00 02 FF 00 02 80 02 4C 00 02 10 05 85 A3 3C 00 66 66 66 05 6B 7D 00 32 2C 00 "
                    "00 6B 00 40 06 C0 12 10 80 0A 2D 00") +
            std::string(45, '\n') + '\n');
        const Scan scan = bench.readings<Scan>().at(0);
        QCOMPARE(scan.bins.size(), 45U);
        CENOTE_COMPARE_NEAR(scan.angle.degrees(), -28.8, 1e-9);
        CENOTE_COMPARE_NEAR(scan.range, 45 * 107 * 640e-9 * 750, 1e-9);
    }

    void aHeadThatRebootsIsAnAlarmAndIsSetUpAgain() {
        Bench bench("tritech");
        const auto scan = [&] { bench.sense(someScan(-45)); };
        bench.plugIn();
        bench.open();
        bench.wait(3s, scan);
        CENOTE_COMPARE_NEAR(bench.readings<Scan>().back().angle.degrees(), -45, 1e-9);
        bench.plugIn();
        bench.wait(100ms, scan);
        QVERIFY(bench.alarms.contains("head"));
        QCOMPARE(countOf(bench, devices::seanet::Type::HeadCommand), 2);
        bench.wait(3s, scan);
        QVERIFY(bench.alarms.empty());
        bench.command(dive::SonarSetup{.range = 8});
        bench.wait(100ms, scan);
        QCOMPARE(bench.measurements.back().time, bench.now);
        CENOTE_COMPARE_NEAR(bench.readings<Scan>().back().range, 8, 0.02);
    }

    void aFullDuplexHeadIsAskedOnceForTwoLinesInPartsOfFourBits() {
        using namespace devices::seanet;
        Bench bench("tritech");
        bench.open();
        bench.feed(alive(0x4A) + alive(0x8A));
        const std::string first =
            fromHead(Type::HeadData,
                     devices::pack(HeadData{.total = 33, .rangeLabel = 200, .interval = 900, .length = 2}) + "\xF1", 0);
        const std::string second = fromHead(Type::HeadData, "\x20", 0x81);
        for (int line = 0; line < 6; ++line) {
            bench.feed(first + second);
        }
        QCOMPARE(countOf(bench, Type::SendData), 4);
        QCOMPARE(bench.readings<Scan>().back().bins, (std::vector<std::uint8_t>{255, 17, 34, 0}));
        bench.feed(second);
        QCOMPARE(bench.readings<Scan>().size(), 6U);
        QCOMPARE(bench.counters().errors, 1U);
    }
};

CENOTE_SUITE(SonarTest)

} // namespace cenote::tests

#include "sonar_test.moc"
