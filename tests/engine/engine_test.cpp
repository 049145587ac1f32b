#include "cenote/engine.h"

#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

/// Uses the public header alone, as a program written against any release may.
class EngineTest : public QObject {
    Q_OBJECT

    /// Goes east at 1 m/s for ten seconds, and gives `look` each second's time.
    static void goEast(engine::Engine& engine, const std::function<void(double)>& look) {
        for (int second = 0; second <= 10; ++second) {
            engine.take(second, engine::Attitude{0, 0, 90});
            engine.take(second, engine::Velocity{1, 0, 0});
            engine.take(second, engine::Depth{5.1});
            look(second);
        }
    }

private slots:
    void rangesGiveAPoseAndWallsThatServeAsAPrior() {
        const ScratchFolder folder;
        folder.write("rov.toml",
                     "colour = 1\n[[beam]]\nid = 7\nposition = [0, 0, 0]\nazimuth = 0\nelevation = 0\nwidth = "
                     "2\nmax_range = 50\n");
        engine::Engine engine(
            {.profile = folder / "rov.toml", .settings = {{"mode", "dead-reckoning"}, {"resolution", "1"}}});
        QVERIFY(!engine.pose());
        goEast(engine, [&](double time) { engine.take(time, engine::Range{7, 20.5 - time}); });
        const engine::Pose pose = engine.pose().value();
        CENOTE_COMPARE_NEAR(pose.place.east, pose.time, 1e-6);
        CENOTE_COMPARE_NEAR(pose.attitude.yaw, 90, 1e-6);
        QVERIFY(pose.time >= 9 && pose.uncertainty.sigmaEast > 0 && pose.quality == engine::Quality::Good);
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(engine.warnings().at(0)), "colour");

        engine.saveMap(folder / "wall.cmap");
        const engine::Engine later({.prior = folder / "wall.cmap"});
        const engine::Place wall = later.walls().at(0);
        CENOTE_COMPARE_NEAR(wall.east, 20.5, 1);
        QVERIFY(later.cellAt(wall) == engine::Cell::Wall);
        QVERIFY(later.cellAt({wall.north, 15, wall.depth}) == engine::Cell::Water);
        QVERIFY(later.cellAt({0, 99, std::nan("")}) == engine::Cell::Unknown);
    }

    void featuresGiveLandmarks() {
        engine::Engine engine;
        goEast(engine, [&](double time) { engine.take(time, engine::Feature{40 - time, 0, 12}); });
        const engine::Landmark landmark = engine.landmarks().at(0);
        QCOMPARE(landmark.id, 12);
        CENOTE_COMPARE_NEAR(landmark.place.east, 40, 0.1);
    }

    void badInputIsRefusedWithItsCause() {
        engine::Engine engine;
        CENOTE_VERIFY_CONTAINS(errorOf([&] { engine.take(0, engine::Depth{std::nan("")}); }), "no number");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { engine.take(1e300, engine::Depth{1}); }), "beyond its limits");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { engine.take(0, engine::Range{3, 5}); }), "beam 3 is not described");
        QVERIFY(!engine.pose());
        CENOTE_VERIFY_CONTAINS(errorOf([] { engine::Engine({.settings = {{"particles", "0"}}}); }), "from 1 to");
        CENOTE_VERIFY_CONTAINS(errorOf([] { engine::Engine({.profile = "gone.toml"}); }), "gone.toml");
    }
};

CENOTE_SUITE(EngineTest)

} // namespace cenote::tests

#include "engine_test.moc"
