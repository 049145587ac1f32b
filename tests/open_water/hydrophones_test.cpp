#include "core/acoustics/detector.h"
#include "core/formats/dive_reader.h"
#include "core/formats/dive_writer.h"
#include "core/navigation/landmarks/trajectories.h"
#include "core/simulation/sensors/sensors.h"
#include "tests/harness/property.h"
#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"
#include "tests/open_water/fields.h"

namespace cenote::tests {

using navigation::Contact;

class HydrophonesTest : public QObject {
    Q_OBJECT

    static simulation::Scenario pass(double metres) {
        simulation::Scenario scenario = simulation::stockScenario("hydrophones");
        scenario.targets = {{55, 20, 25}, {70, -25, 25}, {90, 5, 25}};
        scenario.route = simulation::Route({0, 0, 10}).goTo({metres, 0, 10}, 1.5);
        return scenario;
    }

    static void writeSoundAlone(const ScratchFolder& folder, const simulation::Scenario& scenario) {
        formats::writeDive(folder.path(), *simulation::simulate(scenario));
        QVERIFY(remove(folder / "contacts.csv"));
    }

    struct Followed {
        std::vector<Contact> passed;
        navigation::Trajectories trajectories{{}};
    };

    /// Goes north at 1 m/s past a target, whose range is off by `errorAt` each second.
    static Followed follow(const std::function<double(int)>& errorAt) {
        Followed followed;
        for (int second = 0; second < 30; ++second) {
            const WorldVector origin(second, 0, 10);
            const WorldVector sight = WorldVector(60, 30, 25) - origin;
            const std::array ping{
                Contact{timeAt(second), origin, WorldVector(sight.normalized()), sight.norm() + errorAt(second)}};
            std::ranges::copy(followed.trajectories.take(ping, 0), std::back_inserter(followed.passed));
        }
        return followed;
    }

private slots:
    void anEchoIsFoundWhereItCameFrom() {
        simulation::Scenario scenario = pass(10);
        scenario.sensing.clutter = 0;
        scenario.sensing.targetMisses = 0;
        CENOTE_VERIFY_PROPERTY([&](std::uint64_t seed) {
            Random random{seed};
            const Pose pose{{0, 0, -500}, {}};
            const dive::ContactReading truth{random.uniform(10, 90), degrees(random.uniform(-50, 50)),
                                             degrees(random.uniform(-25, 10))};
            scenario.targets = {pose.toWorld(directionOf<BodyFrame>(truth.azimuth, truth.elevation) * truth.range)};
            const dive::Soundtrack track =
                soundtrackOf(scenario, {{timeAt(static_cast<double>(random.below(999))), pose}}).value();
            const auto contacts = acoustics::Detector(track.array, 1500).detect(track.next().value().samples);
            RC_ASSERT(contacts.size() == 1U);
            RC_ASSERT(std::abs(contacts[0].range - truth.range) < 0.1);
            RC_ASSERT(std::abs((contacts[0].azimuth - truth.azimuth).degrees()) < 3);
            RC_ASSERT(std::abs((contacts[0].elevation - truth.elevation).degrees()) < 8);
        });
    }

    void aStillTargetsContactsPassThreeStepsLate() {
        const Followed followed = follow([](int) { return 0; });
        QCOMPARE(followed.passed.size(), 24U);
        QVERIFY(followed.passed.front().time == timeAt(3));
        QCOMPARE(followed.trajectories.splits() + followed.trajectories.outliers(), 0);
    }

    void anEchoThatKeepsItsRangeIsNoTarget() {
        QVERIFY(follow([](int second) { return 0.9 * second; }).passed.empty());
    }

    void aTrajectoryBridgesFiveStepsAndNoMore() {
        const auto passedAround = [](int lost) {
            return follow([=](int second) { return second >= 10 && second < 10 + lost ? 20.0 * second : 0; })
                .passed.size();
        };
        QCOMPARE(passedAround(4), 30U - 4 - 6);
        QCOMPARE(passedAround(5), 30U - 5 - 12);
    }

    void theTestOfSevenFindsAnOutlierAndASplit() {
        const Followed stray = follow([](int second) {
            return std::array{0.0, 0.53, 0.0}.at(std::clamp(second - 14, 0, 2));
        });
        QVERIFY(std::ranges::count(stray.passed, timeAt(15), &Contact::time) == 0);
        const Followed kinked = follow([](int second) { return 0.45 * std::max(second - 15, 0); });
        QVERIFY(kinked.trajectories.splits() > 0);
    }

    void rawSoundBecomesAMapWithNoIds() {
        const ScratchFolder folder;
        const simulation::Scenario scenario = pass(45);
        writeSoundAlone(folder, scenario);
        const auto source = formats::openDive({folder.path()});
        QCOMPARE(source->warnings(), Warnings());
        const auto estimator = navigation::makeEstimator(source->description().vehicle, {});
        for (const dive::Measurement& measurement : playAll(*source)) {
            estimator->take(measurement);
        }
        const std::vector<navigation::Landmark> landmarks = estimator->survey().landmarks;
        QCOMPARE(landmarks.size(), 3U);
        CENOTE_COMPARE_NEAR(worstMiss(landmarks, source->trueTargets()), 0, 1.5);
    }

    void badSoundFilesAreRefusedByName_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("content");
        QTest::addColumn<QString>("cause");
        QTest::newRow("no sound") << "hydrophones.wav"
                                  << "RIFF"
                                  << "hydrophones.wav: cannot be read as sound";
        QTest::newRow("no pulse") << "pulse.wav"
                                  << ""
                                  << "pulse.wav: cannot be read as sound";
        QTest::newRow("too few") << "hydrophones.csv"
                                 << "forward,starboard,down\n0,0,0\n"
                                 << "has 16 channels, but hydrophones.csv places 1";
        QTest::newRow("a line") << "hydrophones.csv"
                                << "forward,starboard,down\n" + QString("0,0,0\n0,1,0\n").repeated(8) << "in one line";
        QTest::newRow("centimetres") << "hydrophones.csv"
                                     << "forward,starboard,down\n" +
                                            QString("0,0,0\n0,63,0\n0,0,14\n0,63,14\n").repeated(4)
                                     << "must be in metres";
        QTest::newRow("backwards") << "pings.csv"
                                   << "time,sample\n1,500\n2,0\n"
                                   << "must be later than the one before";
        QTest::newRow("thousands") << "pings.csv"
                                   << "time;sample\n0;0\n1;3.320\n"
                                   << "must be a whole number";
        QTest::newRow("past the end") << "pings.csv"
                                      << "time,sample\n1,99999999\n"
                                      << "is past the end";
        QTest::newRow("another clock") << "pings.csv"
                                       << "time,sample\n1700000000,0\n"
                                       << "has no ping within";
    }

    void badSoundFilesAreRefusedByName() {
        QFETCH(const QString, file);
        QFETCH(const QString, content);
        QFETCH(const QString, cause);
        const ScratchFolder folder;
        writeSoundAlone(folder, pass(1));
        folder.write(file.toStdString(), content.toStdString());
        CENOTE_VERIFY_CONTAINS(errorOf([&] { formats::openDive({folder.path()}); }), cause);
    }
};

CENOTE_SUITE(HydrophonesTest)

} // namespace cenote::tests

#include "hydrophones_test.moc"
