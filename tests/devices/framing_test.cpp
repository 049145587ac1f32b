#include "core/devices/dvl/pd0.h"
#include "core/devices/dvl/pd6.h"
#include "core/devices/dvl/waterlinked_reports.h"
#include "core/devices/mavlink/frames.h"
#include "core/devices/parts/device_clock.h"
#include "core/devices/ping/protocol.h"
#include "core/devices/text/sentences.h"
#include "core/devices/tritech/seanet.h"
#include "core/devices/wire/checksums.h"
#include "core/foundation/random.h"
#include "tests/devices/bench.h"
#include "tests/harness/property.h"

namespace cenote::tests {

class FramingTest : public QObject {
    Q_OBJECT

    using Frames = std::vector<std::string>;

    struct Protocol {
        const char* driver;
        devices::Examiner examine;
        Frames samples;
        bool checked = true; ///< Without a checksum, junk can pass for a line.
    };

    static std::string ensemble() {
        const auto dvl = devices::makeEmulator({"rdi"}, {});
        dvl->sense({Time(), dive::VelocityReading{{32.639, 0, 0}}}); // Which is 7F 7F.
        return dvl->take().packets.at(0);
    }

    static const std::vector<Protocol>& protocols() {
        using namespace devices;
        mavlink::Sender vehicle({1, 1});
        const std::string scan = pack(ping::DeviceData{{.period = 100}, 6}) + "BR\x02\x01R@";
        static const std::vector<Protocol> all{
            {"ping360", ping::examine, {ping::frameOf(ping::Id::DeviceData, scan), ping::requestFor(ping::Id::Text)}},
            {"ping1d", ping::examine, {ping::frameOf(ping::Id::Distance, pack(ping::Distance{4000, 90}))}},
            {"mavlink",
             mavlink::examine,
             {vehicle(mavlink::Heartbeat()), vehicle(mavlink::AttitudeReport{0xFDFE, 1, 1, 1}),
              vehicle(mavlink::StatusText{4, mavlink::toText<50>("\xFD\xFE text")}),
              vehicle(mavlink::ScaledPressure2{5, 2000}), vehicle(mavlink::DistanceSensor{1, 20, 5000, 400})}},
            {"rdi", pd0::examine, {ensemble()}},
            {"rdi", pd6::examine, {":BS,   +12,  -340,    +5,A\n", ":BD,0,0,0,4.2,0.1\n"}, false},
            {"waterlinked",
             waterlinked::examine,
             {"{\"vx\":1,\"vy\":0,\"vz\":0,\"velocity_valid\":true,\"t\":[{\"a\":\"}\\\"{\"}],\"type\":\"velocity\"}",
              "wrx,112.83,0.007,0.017,0.006,0.000,0.93,y,0*d2\n"}},
            {"tritech",
             seanet::examine,
             {fromHex("40 30 30 31 30 10 00 02 FF 0B 04 80 02 80 AA 10 00 00 80 0C 5D 0A"),
              seanet::frameOf(
                  {2, seanet::Type::HeadData, 0x80, pack(seanet::HeadData{.total = 34, .length = 3}) + "@\n@"}, 255)},
             false},
            {"nmea",
             examineSentence,
             {"$GPHDT,,*4F\r", "$GPGGA,195719,5310.8115,N,00525.7025,E,1,00,1.10,-2,M,,M,,*57\n"}},
            {"vectornav", examineSentence, {sentenceOf("VNYPR,1,2,3").substr(0, 16)}},
            {"digiquartz",
             [](std::string_view bytes) { return examineLine(bytes, "*"); },
             {"*0001UN=1\r", "*000114.573\n"},
             false}};
        return all;
    }

    /// The frames found when the stream comes in pieces of these sizes, in turn.
    static Frames framesIn(std::string_view stream, devices::Examiner examine, const std::vector<std::size_t>& sizes) {
        devices::Framer framer(examine);
        Frames found;
        for (std::size_t piece = 0; !stream.empty(); ++piece) {
            const std::string_view bytes = stream.substr(0, sizes[piece % sizes.size()]);
            stream.remove_prefix(bytes.size());
            framer.add(bytes);
            if (stream.empty()) {
                framer.finish();
            }
            while (const auto frame = framer.next()) {
                found.emplace_back(*frame);
            }
        }
        return found;
    }

    /// Any bytes, or the start of a real frame, which is the junk that is hardest to tell.
    static std::string someJunk(const Protocol& protocol) {
        const std::string sample = *rc::gen::elementOf(protocol.samples);
        std::string junk = *rc::gen::arbitrary<bool>()
                               ? *rc::gen::resize(100, rc::gen::arbitrary<std::string>())
                               : sample.substr(0, *rc::gen::inRange<std::size_t>(0, sample.size() / 2));
        if (!protocol.checked) {
            std::erase_if(junk, [](char letter) { return letter == '\n' || letter == '\r'; });
            junk.resize(std::min<std::size_t>(junk.size(), protocol.examine == devices::seanet::examine ? 6 : 99));
        }
        return junk + (junk.empty() ? "" : "\x01");
    }

    static void addProtocols() {
        QTest::addColumn<int>("index");
        for (int index = 0; index < std::ssize(protocols()); ++index) {
            QTest::addRow("%s %d", protocols()[index].driver, index) << index;
        }
    }

private slots:
    void checksumsGiveTheirCheckValues() {
        QCOMPARE(devices::crc8("123456789"), 0xF4);
        QCOMPARE(devices::crcMcrf4xx("123456789"), 0x6F91);
        QCOMPARE(devices::crcXmodem("123456789"), 0x31C3);
        QCOMPARE(devices::ping::requestFor(devices::ping::Id::ProtocolVersion),
                 fromHex("42 52 02 00 06 00 00 00 05 00 A1 00"));
    }

    void anySplitAndAnyJunkGiveTheSameFrames_data() { addProtocols(); }
    void anySplitAndAnyJunkGiveTheSameFrames() {
        QFETCH(int, index);
        const Protocol& protocol = protocols()[index];
        CENOTE_VERIFY_PROPERTY([&] {
            const Frames frames = *rc::gen::container<Frames>(12, rc::gen::elementOf(protocol.samples));
            std::string stream;
            for (const std::string& frame : frames) {
                stream += someJunk(protocol) + frame;
            }
            const auto sizes = *rc::gen::container<std::vector<std::size_t>>(5, rc::gen::inRange<std::size_t>(1, 200));
            RC_ASSERT(framesIn(stream + someJunk(protocol), protocol.examine, sizes) == frames);
        });
    }

    /// Bytes are changed in frames, and the checksums that can be are made right again, so that decoders meet them.
    void noInputHarmsADriver_data() { addProtocols(); }
    void noInputHarmsADriver() {
        QFETCH(int, index);
        const Protocol& protocol = protocols()[index];
        CENOTE_VERIFY_PROPERTY([&] {
            Bench bench(protocol.driver);
            bench.open();
            for (std::string frame : *rc::gen::container<Frames>(20, rc::gen::elementOf(protocol.samples))) {
                frame[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, frame.size()))] =
                    *rc::gen::resize(100, rc::gen::arbitrary<char>());
                if (const std::string summed = frame.substr(0, frame.size() - 2);
                    frame[0] == 'B' || frame[0] == '\x7F') {
                    frame = summed + devices::bytesOf(devices::byteSum(summed));
                }
                bench.feed(frame);
                bench.wait(150ms);
            }
            RC_ASSERT(std::ranges::is_sorted(bench.measurements, {}, &dive::Measurement::time));
            RC_ASSERT((bench.measurements.empty() ? bench.now : bench.measurements.back().time) <= bench.now);
            RC_ASSERT(bench.counters().junkBytes <= bench.counters().bytes);
        });
    }

    void aCutFrameDoesNotHoldUpTheNext() {
        using namespace devices::ping;
        Bench bench("ping1d");
        bench.feed(frameOf(Id::Profile, std::string(1000, 'x')).substr(0, 30) +
                   frameOf(Id::Distance, devices::pack(Distance{4000, 90})));
        QVERIFY(bench.measurements.empty());
        bench.wait(120ms);
        QCOMPARE(bench.readings<dive::RangeReading>().at(0).range, 4.0);
        QCOMPARE(bench.counters().errors, 1U);
        QCOMPARE(bench.counters().junkBytes, 30U);
    }

    void aDevicesClockIsFollowedThroughJitterDriftAndSteps() {
        devices::DeviceClock clock;
        Random random{1};
        for (int step = 0; step < 20'000; ++step) {
            const Time made = timeAt(0.05 * step);
            const Duration stamp = fromSeconds(0.05 * step * 0.9999 + (step < 8000 ? 5000 : step < 15'000 ? 0 : 9000));
            const Time arrival = made + fromSeconds(0.002 + random.uniform(0, 0.04));
            const Time related = arrival - clock.ageOf(stamp, arrival);
            const bool settled = step % 1000 > 200;
            QVERIFY(related >= made && related - made < (settled ? 10ms : 45ms));
        }
    }

    void aProfilesMistakesAreNamed() {
        CENOTE_VERIFY_CONTAINS(errorOf([] { Bench("ping3600"); }),
                               "there is no driver \"ping3600\"; there are mavlink");
        CENOTE_VERIFY_CONTAINS(errorOf([] {
                                   Bench("ping360", {{"range", "900"}});
                               }),
                               "the ping360 driver: range must be from 1 to 60 m, not 900");
        CENOTE_VERIFY_CONTAINS(errorOf([] { Bench("ping1d", {{"beam", "7"}}); }), "needs a [[beam]] with id = 7");
        CENOTE_VERIFY_CONTAINS(Bench("rdi", {{"strat", "true"}}).warnings.at(0).c_str(),
                               "no option \"strat\"; it has start");
    }

    void everyDriverHasSoundDefaultsAnEmulatorAndASilenceAlarm() {
        for (const devices::DriverKind& kind : devices::driverKinds()) {
            for (const devices::DriverKind::Option& option : kind.options) {
                QCOMPARE(errorOf([&] { option.check(option.defaultValue); }), "");
            }
            Bench bench{std::string(kind.name)};
            bench.plugIn();
            bench.connected = false;
            bench.open();
            bench.feed("the wrong baud rate");
            bench.wait(16s);
            CENOTE_VERIFY_CONTAINS(bench.told(), "Check the driver, port and baud rate");
            QVERIFY(bench.reopenings >= 1 && bench.reopenings <= 2);
            QVERIFY(bench.sent.size() < 70);
        }
    }
};

CENOTE_SUITE(FramingTest)

} // namespace cenote::tests

#include "framing_test.moc"
