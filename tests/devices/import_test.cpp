#include <QStringEncoder>

#include "core/devices/text/sentences.h"
#include "core/formats/dive_reader.h"
#include "tests/devices/log_writing.h"
#include "tests/harness/property.h"
#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class ImportTest : public QObject {
    Q_OBJECT

    using Files = std::vector<std::pair<std::string, std::string>>;
    using Scan = dive::ScanReading;

    static constexpr std::string_view kTritechHeader =
        "SOf,DateTime,Node,Status,Hdctrl,Rangescale,Gain,Slope,AdLow,AdSpan,LeftLim,RightLim,Steps,Bearing,Dbytes,"
        "Dbytes of DATA\r\n";

    /// Files, given by name and content, opened as one dive. One named rov.toml is the profile.
    struct Imported {
        explicit Imported(const Files& files, double sonarOffset = 0) {
            const ScratchFolder folder;
            std::vector<std::filesystem::path> paths;
            std::optional<std::filesystem::path> profile;
            for (const auto& [name, content] : files) {
                folder.write(name, content);
                (name == "rov.toml" ? profile.emplace() : paths.emplace_back()) = folder / name;
            }
            const auto source = formats::openDive(paths, profile, {}, fromSeconds(sonarOffset));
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

        [[nodiscard]] bool isInOrder() const {
            return std::ranges::is_sorted(measurements, {}, &dive::Measurement::time) &&
                   measurements.front().time == dive.start && measurements.back().time == dive.end;
        }

        dive::Description dive;
        std::vector<dive::Measurement> measurements;
        QString warnings;
    };

    /// The name says nothing of the content.
    static Imported imported(const std::string& content) { return Imported(Files{{"log", content}}); }

    static std::string joined(const std::vector<std::string>& parts) { return fmt::to_string(fmt::join(parts, "")); }

    static std::string tritechRow(std::string_view time, std::string_view data = "4,107,105,93,9", int control = 8963) {
        return fmt::format("SON,{},2,16,{},750,105,125,9,79,0,0,32,4800,{}\r\n", time, control, data);
    }

    static std::string fixAt(std::string_view time) {
        return devices::sentenceOf(fmt::format("GPGGA,{},4500.0,N,00300.0,E,1,08,1.0,0,M,,M,,", time));
    }

    /// Each kind of log, as a header and then records of one measurement or more.
    static std::vector<std::string> recordsOf(const QString& kind) {
        constexpr int kCount = 12;
        if (kind == "rdi" || kind == "waterlinked") {
            std::vector<std::string> records = dvlReports({kind.toStdString()}, kCount);
            records.insert(records.begin(), "");
            return records;
        }
        std::vector<std::string> records{kind == "ping" ? viewerHeader()
                                                        : std::string(kind == "tritech" ? kTritechHeader : "")};
        devices::mavlink::Sender vehicle({1, 1});
        for (int second = 0; second < kCount; ++second) {
            const devices::mavlink::AttitudeReport attitude{1000U * second, 0, 0, 1};
            const std::map<QString, std::string> record{
                {"ping", viewerRecord(second, ping360Frame(second))},
                {"tlog", telemetryRecord(kNoon + second, vehicle(attitude))},
                {"tritech", tritechRow(fmt::format("12:00:{:02}", second))},
                {"nmea", fixAt(fmt::format("1200{:02}", second))},
                {"vectornav", devices::sentenceOf(fmt::format("VNYPR,{},0,0", second))}};
            records.push_back(record.at(kind));
        }
        return records;
    }

    static void addKinds() {
        QTest::addColumn<QString>("kind");
        for (const char* kind : {"ping", "tlog", "rdi", "waterlinked", "tritech", "nmea", "vectornav"}) {
            QTest::newRow(kind) << kind;
        }
    }

    static std::vector<Time> timesOf(const Imported& log) {
        std::vector<Time> times;
        std::ranges::transform(log.measurements, std::back_inserter(times), &dive::Measurement::time);
        return times;
    }

    static std::string anyBytes() { return *rc::gen::resize(100, rc::gen::arbitrary<std::string>()); }
    static std::size_t anyBelow(std::size_t limit) {
        return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, limit));
    }

private slots:
    void init() { qputenv("TZ", "UTC0"); }

    void junkAndCutRecordsBetweenWholeOnesChangeNothing_data() { addKinds(); }
    void junkAndCutRecordsBetweenWholeOnesChangeNothing() {
        QFETCH(QString, kind);
        const std::vector<std::string> records = recordsOf(kind);
        const Imported clean = imported(joined(records));
        QVERIFY(clean.measurements.size() >= 12 && clean.isInOrder() && !clean.warnings.contains("skipped"));
        CENOTE_VERIFY_PROPERTY([&] {
            std::string log = records.front();
            for (const std::string& record : std::span(records).subspan(1)) {
                log += anyBytes() + "\1\n" + record;
            }
            const Imported spoilt = imported(log + records.back().substr(0, anyBelow(records.back().size() - 4)));
            RC_ASSERT(timesOf(spoilt) == timesOf(clean));
            RC_ASSERT(spoilt.warnings.count("skipped") == 1);
        });
    }

    void anyDamageGivesADiveInOrderOrAnError_data() { addKinds(); }
    void anyDamageGivesADiveInOrderOrAnError() {
        QFETCH(QString, kind);
        const std::string whole = joined(recordsOf(kind));
        CENOTE_VERIFY_PROPERTY([&] {
            std::string log = whole;
            for (int cut = 0; cut < 4; ++cut) {
                log.replace(anyBelow(log.size()), anyBelow(8), anyBytes().substr(0, anyBelow(8)));
            }
            bool inOrder = false;
            const QString error = errorOf([&] { inOrder = imported(log).isInOrder(); });
            RC_ASSERT(inOrder || error.contains("/log"));
        });
    }

    void aBinaryLogMayStartMidPacketAndHoldForeignOrDamagedOnes() {
        for (const QString kind : {"ping", "tlog", "rdi"}) {
            std::vector<std::string> records = recordsOf(kind);
            const std::size_t each = imported(joined(records)).measurements.size() / 12;
            records[0].clear();
            records[1].erase(0, records[1].size() / 2);
            records[4] += "\x7F\x79wave data" + fixAt("120000");
            records[6][records[6].size() - 4] ^= 1;
            records[8].resize(records[8].size() - 5);
            const Imported log = imported(joined(records));
            QCOMPARE(log.measurements.size(), 9 * each);
            QCOMPARE(log.warnings.count('\n'), 1);
            CENOTE_VERIFY_CONTAINS(log.warnings, "parts were skipped");
        }
    }

    void aPingViewerLogMaySplitFramesWrapAtMidnightAndHoldPlainText() {
        const std::string frame = ping360Frame(300);
        const Imported log =
            imported(viewerBlock("PingViewer sensor log file") + bigEndian(1) + viewerBlock("23:59:59.000") +
                     viewerBlock(frame + frame.substr(0, 50)) + viewerRecord(1, frame.substr(50)));
        const auto scans = log.readings<Scan>();
        QVERIFY(scans.size() == 2 && scans[0].first == 86'399 && scans[1].first == 86'401);
        QCOMPARE(scans[1].second.angle.degrees(), 90.0);
        QCOMPARE(log.warnings, "");
    }

    void aPing1dIsTakenToPointDownUnlessTheProfileSays() {
        using namespace devices::ping;
        const std::string log =
            viewerHeader(1) +
            viewerRecord(1, frameOf(Id::Profile, devices::pack(Distance{4250, 90}) + std::string(202, '\0')));
        const Imported bare = imported(log);
        QCOMPARE(bare.readings<dive::RangeReading>().at(0).second.range, 4.25);
        QCOMPARE(bare.dive.vehicle.beams.at(0).elevation.degrees(), -90.0);
        CENOTE_VERIFY_CONTAINS(bare.warnings, "straight down");
        const Imported told(
            {{"log", log},
             {"rov.toml",
              "beam = [{id = 3, position = [0, 0, 0], azimuth = 0, elevation = 0, width = 25, max_range = 50}]\n"
              "device = [{driver = 'ping1d', link = 'udp://127.0.0.1:9', beam = 3}]"}});
        QCOMPARE(told.readings<dive::RangeReading>().at(0).second.beam, dive::BeamId{3});
        QCOMPARE(told.warnings, "");
    }

    void aSonarLogIsLaidBesideATelemetryLog_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("zone");
        QTest::addColumn<double>("start");
        QTest::addColumn<QString>("told");
        QTest::newRow("in this zone") << "20240501-140010500.bin"
                                      << "CEST-2" << 10.5 << "+2 h";
        QTest::newRow("in another") << "20240501-050010500.bin"
                                    << "CEST-2" << 10.5 << "-7 h";
        QTest::newRow("in India") << "20240501-173010500.bin"
                                  << "UTC0" << 10.5 << "+5.5 h";
        QTest::newRow("renamed") << "sonar.bin"
                                 << "UTC0" << 0.0 << "taken to start together; give a sonar offset";
        QTest::newRow("of another day") << "20240601-120010500.bin"
                                        << "UTC0" << 0.0 << "cannot be related";
    }

    void aSonarLogIsLaidBesideATelemetryLog() {
        QFETCH(QString, name);
        QFETCH(QString, zone);
        QFETCH(double, start);
        QFETCH(QString, told);
        qputenv("TZ", zone.toUtf8());
        for (const double offset : {0.0, -2.25}) {
            const Imported dive({{name.toStdString(), viewerLog(100)}, {"vehicle.tlog", telemetryLog(kNoon, 60)}},
                                offset);
            QVERIFY(dive.isInOrder());
            QCOMPARE(dive.measurements.size(), 100U + 1 + 2 * 60);
            CENOTE_COMPARE_NEAR(dive.readings<Scan>().front().first - kNoon, start + offset, 1e-5);
            QCOMPARE(dive.readings<dive::DepthReading>().front().first - kNoon, 0.0);
            CENOTE_VERIFY_CONTAINS(dive.warnings, told);
        }
    }

    void theProfilesDeviceOptionsApplyAndEachQuantityHasOneSource() {
        const std::string pd0 = joined(dvlReports({"rdi"}, 5));
        QCOMPARE(imported(pd0).readings<dive::AttitudeReading>().size(), 5U);
        const Imported dive(
            {{"dvl", pd0},
             {"vehicle", telemetryLog(1'704'067'200, 3, 7)},
             {"rov.toml", "device = [{driver = 'mavlink', link = 'udp://127.0.0.1:9', sensor_down = 0.5}]"}});
        QCOMPARE(dive.readings<dive::AttitudeReading>().size(), 3U);
        QCOMPARE(dive.readings<dive::VelocityReading>().size(), 5U);
        CENOTE_COMPARE_NEAR(dive.readings<dive::DepthReading>().at(0).second.depth, 1.5, 0.001);
    }

    void aLoggingClockThatIsSetBackLosesNothing() {
        const Imported log = imported(telemetryLog(kNoon, 20) + telemetryLog(kNoon - 3600, 20));
        QVERIFY(log.isInOrder());
        QCOMPARE(log.readings<dive::DepthReading>().size(), 40U);
        CENOTE_COMPARE_NEAR(toSeconds(log.dive.end - log.dive.start), 39, 1.01);
        QCOMPARE(log.warnings.count('\n'), 1);
    }

    void nmeaIsDatedByItsRmcAcrossMidnight() {
        const Imported log =
            imported(fixAt("235959") + devices::sentenceOf("GPRMC,000001,A,4500.0,N,00300.0,E,0,0,020524,,"));
        QCOMPARE(timesOf(log), (std::vector{timeAt(kNoon + 43'199), timeAt(kNoon + 43'201)}));
    }

    void waterLinkedsSerialLinesCountEachPingOnce() {
        const Imported log = imported(joined(dvlReports({"waterlinked", "serial:"}, 4)) +
                                      "wrx,112.83,0.007,0.017,0.006,0.000,0.93,y,0*d2");
        QCOMPARE(timesOf(log), (std::vector{timeAt(0), timeAt(1), timeAt(2), timeAt(3)}));
        QCOMPARE(log.readings<dive::VelocityReading>().back().second.velocity.x(), 0.03);
    }

    void tritechsExportIsReadHoweverItWasSaved() {
        const QString text =
            QString::fromStdString(std::string(kTritechHeader) + tritechRow("23:59:59.500") +
                                   tritechRow("00:00:00.250", "2,241,32", 8962) + tritechRow("00:00:01", "4,1,2"));
        const QString european = "Sonar export\n\n" + QString(text).replace(',', ';').replace('.', ',');
        const QByteArray wide = QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(text);
        for (const QByteArray& saved : {text.toUtf8(), "\xEF\xBB\xBF" + text.toUtf8(), european.toUtf8(), wide}) {
            const Imported log = imported(saved.toStdString());
            const auto scans = log.readings<Scan>();
            QVERIFY(scans.size() == 2 && scans[0].first == 86'399.5 && scans[1].first == 86'400.25);
            QVERIFY(scans[0].second.range == 75 &&
                    scans[0].second.bins == (std::vector<std::uint8_t>{107, 105, 93, 9}));
            QCOMPARE(scans[0].second.angle.degrees(), 90.0);
            QCOMPARE(scans[1].second.bins, (std::vector<std::uint8_t>{255, 17, 34, 0}));
            CENOTE_VERIFY_CONTAINS(log.warnings, "damaged messages: 1;");
        }
    }

    void whatCannotBeUsedIsNamed() {
        CENOTE_VERIFY_CONTAINS(errorOf([] { imported("time,depth\n0,1\n"); }), "is no log that Cenote knows");
        CENOTE_VERIFY_CONTAINS(errorOf([] { imported(""); }), "is no log that Cenote knows");
        CENOTE_VERIFY_CONTAINS(errorOf([] { imported(viewerHeader()); }), "holds no measurement");
        CENOTE_VERIFY_CONTAINS(errorOf([] { imported(devices::sentenceOf("GPHDT,,")); }), "holds no measurement");
        CENOTE_VERIFY_CONTAINS(Imported(Files{{"log", telemetryLog(kNoon, 2)}}, 1).warnings,
                               "the sonar offset is not used");
    }
};

CENOTE_SUITE(ImportTest)

} // namespace cenote::tests

#include "import_test.moc"
