#include "core/formats/recording/recording.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

#include "core/formats/map_file.h"
#include "core/formats/recording/codec.h"
#include "core/formats/recording/writer.h"
#include "core/map/grid_writer.h"
#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace formats::recording;

class RecordingTest : public QObject {
    Q_OBJECT

    static std::vector<dive::Reading> everyKind() {
        using namespace dive;
        return {AttitudeReading{{radians(0.1), radians(-1.0 / 3), radians(6.1)}},
                VelocityReading{{0.1, -0.2, 1e-300}, true, 0.0, radians(2)},
                VelocityReading{.bottomLock = false},
                InertialReading{{1, 2, 3}},
                OdometryReading{{0.5, 0.25, 0}, radians(0.01)},
                DepthReading{0},
                WaterReading{1481.5},
                RangeReading{BeamId{3}, 7.25},
                RangeReading{BeamId{0}, std::nullopt},
                ScanReading{radians(3), 20, {0, 255, 7}},
                FixReading{{degrees(42.2), degrees(-3.1)}},
                StatusReading{true, 0.0, false, 0},
                StatusReading{}};
    }

    static std::string bytesOf(const std::vector<Entry>& entries, const dive::Description& dive = {.name = "pool"}) {
        Writer writer(dive);
        for (const Entry& entry : entries) {
            writer.add(entry);
            writer.flush();
        }
        writer.finish();
        return writer.takeBytes();
    }

    [[nodiscard]] std::filesystem::path saved(std::string_view bytes) const {
        folder_.write("dive.mcap", bytes);
        return folder_ / "dive.mcap";
    }

    static Entry depthAt(double seconds) { return {timeAt(seconds), dive::DepthReading{seconds}}; }

    ScratchFolder folder_;

private slots:
    void everyReadingComesBackToTheBitOnAnyClock() {
        for (const double start : {0.0, -5000.5, 1.8e9, 9e10}) {
            std::vector<Entry> entries;
            for (const dive::Reading& reading : everyKind()) {
                entries.push_back({timeAt(start) + Duration(entries.size()), reading});
            }
            const auto source =
                std::make_unique<Recording>(saved(bytesOf(entries, {.name = "caf\xE9", .start = timeAt(start)})));
            QCOMPARE(source->warnings(), Warnings());
            QCOMPARE(source->description().name, "caf?");
            QCOMPARE(source->description().end, entries.back().time);
            const std::vector<dive::Measurement> played = playAll(*source);
            QCOMPARE(played.size(), entries.size());
            for (std::size_t index = 0; index < played.size(); ++index) {
                QCOMPARE(encode({played[index].time, played[index].reading}), encode(entries[index]));
            }
            const auto [time, velocity] = readingsOf<dive::VelocityReading>(played).front();
            QVERIFY(velocity.velocity.z() == 1e-300 && velocity.altitude == 0.0 && velocity.heading == radians(2));
        }
    }

    void theRunIsTheLastOneSeen() {
        map::EvidenceGrid grid(0.5);
        map::GridWriter(grid).set({0, 0, 0}, 40);
        const dive::Settings settings{.budget = dive::Budget::Time, .budgetMs = 100.0 / 3, .seed = 77};
        const auto poseAt = [](double seconds) {
            return Entry{timeAt(seconds), Request(navigation::Request(navigation::SetPose{seconds, 2, 3}))};
        };
        const auto countAt = [](std::size_t frame) {
            const Time time = timeAt(static_cast<double>(frame));
            return Entry{time, navigation::ParticleCounts::Count{frame, time, 4, 40}};
        };
        const Recording recording(saved(bytesOf({depthAt(0),
                                                 {Time(), Setup{}},
                                                 poseAt(1),
                                                 {Time(), Setup{settings, {}, NamedMap{"old", grid}}},
                                                 countAt(2),
                                                 poseAt(2),
                                                 countAt(5),
                                                 poseAt(6),
                                                 poseAt(4)})));
        const Run& run = recording.run();
        QVERIFY(run.setup->settings == settings);
        QCOMPARE(formats::mapBytes(run.setup->prior->grid), formats::mapBytes(grid));
        QCOMPARE(run.requests.size(), 2U);
        QCOMPARE(std::get<navigation::SetPose>(std::get<navigation::Request>(run.requests[1].request)).north, 4.0);
        QVERIFY(run.counts.familiesAt(2) == 4U && !run.counts.familiesAt(5));
    }

    void anImpossibleValueIsLeftOutAndTold() {
        Recording recording(saved(bytesOf({depthAt(1), {timeAt(2), dive::DepthReading{std::nan("")}}, depthAt(3)})));
        QCOMPARE(playAll(recording).size(), 2U);
        CENOTE_VERIFY_CONTAINS(recording.warnings().at(0).c_str(), "1 of its messages were left out");
    }

    void aRecordingCutAnywherePlaysWhatIsWholeAndSaysSo() {
        const std::string whole = bytesOf({depthAt(1), depthAt(2), depthAt(3)});
        std::size_t most = 0;
        for (std::size_t size = 8; size < whole.size(); size += 61) {
            const std::filesystem::path path = saved(whole.substr(0, size));
            const QString error = errorOf([&] {
                Recording recording(path);
                const std::size_t count = playAll(recording).size();
                QVERIFY(count >= std::exchange(most, count) &&
                        recording.description().end == timeAt(static_cast<double>(count)));
                CENOTE_VERIFY_CONTAINS(recording.warnings().at(0).c_str(), "cut off");
            });
            QVERIFY2(error.isEmpty() || (most == 0 && error.contains("cut off")), qPrintable(error));
        }
        QCOMPARE(most, 3U);
    }

    void aNewerVersionAndAnotherProgramsFileAreRefusedByName() {
        const auto refusalOf = [&](const char* name, const char* version) {
            formats::mcap::Writer writer({});
            writer.addMetadata(name, {{"version", version}});
            writer.finish();
            return errorOf([&] { const Recording refused(saved(writer.takeBytes())); });
        };
        CENOTE_VERIFY_CONTAINS(refusalOf("cenote", "2"), "version 2, from a newer Cenote");
        CENOTE_VERIFY_CONTAINS(refusalOf("cenote", "one"), "header is damaged");
        CENOTE_VERIFY_CONTAINS(refusalOf("rosbag2", "1"), "another program's MCAP");
    }

    /// The bytes are those of version 1, which every later release must read the same.
    void versionOneMessagesKeepTheirMeaning() {
        const auto decoded = [](std::string_view topic, const char* hex) {
            return decode(topic, QByteArray::fromHex(hex).toStdString()).value();
        };
        const Entry range = decoded("/measurements/ranges", "0880897a 420b 0803 110000000000001d40");
        QCOMPARE(range.time, timeAt(1));
        const auto& beam = std::get<dive::RangeReading>(std::get<dive::Reading>(range.content));
        QVERIFY(beam.beam == dive::BeamId{3} && beam.range == 7.25);
        const Entry count = decoded("/navigation/particles", "0880897a 1005 1806 2007");
        QVERIFY(std::get<navigation::ParticleCounts::Count>(count.content) ==
                navigation::ParticleCounts::Count({5, timeAt(1), 6, 7}));
    }

    void anIndependentReaderFindsEverythingByTheIndexes() {
        if (!QFile::exists(sourcePath("tests/peers/node_modules/protobufjs"))) {
            QSKIP("scripts/install-peers has not been run");
        }
        dive::Description dive{.name = "pool", .start = timeAt(100)};
        dive.vehicle.devices.push_back({"nmea", "udp://127.0.0.1:9"});
        std::vector<Entry> entries{{timeAt(100), Traffic{.bytes = "$"}}};
        for (int second = 100; second < 110; ++second) {
            entries.push_back(depthAt(second));
        }
        // Heading east, 3 m north and 4 m east of the origin, and 5 m down.
        entries.push_back({timeAt(104.5), navigation::Estimate{.pose = {{3, 4, 5}, {.yaw = degrees(90)}}}});

        QProcess node;
        node.start("node",
                   {sourcePath("tests/peers/read_mcap.mjs"), saved(bytesOf(entries, dive)).c_str(), "103", "105"});
        QVERIFY2(node.waitForFinished(-1) && node.exitCode() == 0, node.readAllStandardError().constData());
        const QJsonObject found = QJsonDocument::fromJson(node.readAllStandardOutput()).object();
        QCOMPARE(found["chunks"].toInt(), 12);
        QCOMPARE(found["statistics"].toInt(), 14);
        QCOMPARE(found["streamed"].toInt(), 14);
        QCOMPARE(found["version"].toString(), "1");
        const QJsonObject topics = found["window"].toObject();
        QCOMPARE(topics.keys(), QStringList({"/measurements/depth", "/navigation/estimate", "/pose", "/tf"}));
        QCOMPARE(topics["/measurements/depth"].toArray().size(), 3);
        QCOMPARE(topics["/measurements/depth"][2]["depth"].toDouble(), 105.0);
        const QJsonValue pose = topics["/pose"][0]["pose"];
        QCOMPARE(pose["position"].toObject(), QJsonObject({{"x", 4}, {"y", 3}, {"z", -5}}));
        CENOTE_COMPARE_NEAR(std::abs(pose["orientation"]["w"].toDouble()), 1, 1e-12);
    }
};

CENOTE_SUITE(RecordingTest)

} // namespace cenote::tests

#include "recording_test.moc"
