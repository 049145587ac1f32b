#include <fmt/format.h>

#include "core/simulation/mesh_world.h"
#include "core/simulation/simulator.h"
#include "tests/control/manoeuvres.h"
#include "tests/harness/readings.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace dive;
using namespace simulation;

class ScenarioTest : public QObject {
    Q_OBJECT

    /// A closed box from the origin to (10, 20, 6), in the format that `extension` names.
    static std::string boxMesh(std::string_view extension) {
        constexpr std::array<std::array<int, 4>, 6> kFaces{
            {{0, 1, 3, 2}, {4, 6, 7, 5}, {0, 4, 5, 1}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 5, 7, 3}}};
        const auto corner = [](int index) {
            return fmt::format("{} {} {}\n", index % 2 * 10, index / 2 % 2 * 20, index / 4 * 6);
        };
        std::string text;
        if (extension == "stl") {
            for (const auto& [a, b, c, d] : kFaces) {
                for (const auto& [second, third] : {std::pair(b, c), std::pair(c, d)}) {
                    text +=
                        fmt::format("facet normal 0 0 1\nouter loop\nvertex {}vertex {}vertex {}endloop\nendfacet\n",
                                    corner(a), corner(second), corner(third));
                }
            }
            return "solid box\n" + text + "endsolid box\n";
        }
        const bool obj = extension == "obj";
        for (int index = 0; index < 8; ++index) {
            text += (obj ? "v " : "") + corner(index);
        }
        for (const auto& [a, b, c, d] : kFaces) {
            text += obj ? fmt::format("f {} {} {} {}\n", a + 1, b + 1, c + 1, d + 1)
                        : fmt::format("4 {} {} {} {}\n", a, b, c, d);
        }
        return obj ? text
                   : "ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z\n"
                     "element face 6\nproperty list uchar int vertex_indices\nend_header\n" +
                         text;
    }

    template <class Reading>
    static auto heard(const Scenario& scenario, int seconds) {
        SimulatedVehicle vehicle(scenario);
        vehicle.command(Arming{true});
        std::vector<Measurement> all;
        while (vehicle.now() < timeAt(seconds)) {
            std::ranges::move(vehicle.step(), std::back_inserter(all));
        }
        return readingsOf<Reading>(all);
    }

private slots:
    void aScenarioFileSetsTheStage() {
        const ScratchFolder folder;
        folder.write("rov.toml", "[control]\nspeed = 0.4\n");
        folder.write("trial.toml",
                     "vehicle = 'rov.toml'\ncolour = 3\nstep = [{do = 'hold', seconds = 9}]\n"
                     "fault = [{what = 'dvl', at = 5, seconds = 2}, {what = 'leak', at = 7}]\n"
                     "[world]\nshape = 'pond'\n[start]\nnorth = 12\ndepth = 2\n[water]\ncurrent = [0.1, 0, 0]\n"
                     "[noise]\nrange = 0.3\n[sensors]\nscanning_range = 15\n");
        const Scenario scenario = stockScenario((folder / "trial.toml").string());
        QCOMPARE(scenario.vehicle.handling.speed, 0.4);
        QCOMPARE(scenario.vehicle.noise.range, 0.3);
        QCOMPARE(scenario.sensing.scanningRange, 15.0);
        QVERIFY(scenario.start().position == WorldVector(12, 0, 2) && scenario.current == WorldVector(0.1, 0, 0));
        QVERIFY(scenario.plan == Plan{{Hold{9}}});
        QVERIFY(scenario.faults.at(0).until == timeAt(7) && !scenario.faults.at(1).until);
        CENOTE_VERIFY_CONTAINS(QString::fromStdString(scenario.warnings.at(0)), "colour");
    }

    void aBadScenarioIsRefusedWithItsCause_data() {
        QTest::addColumn<QString>("cause");
        QTest::newRow("[world]") << "vehicle";
        QTest::newRow("vehicle = 'gone.toml'") << "gone.toml";
        QTest::newRow("vehicle = 'depthx'\n[world]\nshape = 'moon'") << "bad.toml:3";
        QTest::newRow("vehicle = 'depthx'\n[[fault]]\nwhat = 'dvl'\nat = -1") << "bad.toml:4";
        QTest::newRow("vehicle = 'depthx'\n[world]\nmesh = 'points.obj'") << "points.obj: ";
        QTest::newRow("vehicle = 'depthx'\n[world]\nmesh = 'noise.ply'") << "noise.ply: is not a mesh";
        QTest::newRow("vehicle = 'depthx'\n[world]\nmesh = 'box.obj'") << "check its up axis, offset and scale";
    }

    void aBadScenarioIsRefusedWithItsCause() {
        QFETCH(QString, cause);
        const ScratchFolder folder;
        folder.write("bad.toml", QTest::currentDataTag());
        folder.write("points.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\n");
        folder.write("noise.ply", "ply, or not");
        folder.write("box.obj", boxMesh("obj"));
        CENOTE_VERIFY_CONTAINS(errorOf([&] { stockScenario((folder / "bad.toml").string()); }), cause);
    }

    void aMeshIsTurnedScaledAndMoved() {
        const ScratchFolder folder;
        for (const std::string extension : {"obj", "ply", "stl"}) {
            folder.write("box." + extension, boxMesh(extension));
            for (const UpAxis up : {UpAxis::Z, UpAxis::Y}) {
                const WorldVector start(4e6 + 5, 5, 45);
                Scenario scenario = scenarioWith("tank", start, {Hold{1}});
                moveIntoMesh(scenario, {folder / ("box." + extension), 2, {4e6, 0, 50}, up});
                QVERIFY(scenario.warnings.empty());
                const auto rangeAlong = [&](const WorldVector& way) { return *scenario.world.castRay(start, way, 99); };
                CENOTE_COMPARE_NEAR(rangeAlong({1, 0, 0}), up == UpAxis::Z ? 35 : 15, 1e-4);
                CENOTE_COMPARE_NEAR(rangeAlong({0, 1, 0}), up == UpAxis::Z ? 15 : 7, 1e-4);
                CENOTE_COMPARE_NEAR(rangeAlong({0, 0, -1}), up == UpAxis::Z ? 7 : 35, 1e-4);
                CENOTE_COMPARE_NEAR(scenario.world.clearanceAt(start), 5, 1e-4);
            }
        }
    }

    void theReferenceMeshesCanBeFlown() {
        const auto worlds = referenceData("worlds");
        if (!worlds) {
            QSKIP("CENOTE_DATA is not set");
        }
        for (const MeshPlacement& mesh : {MeshPlacement{*worlds / "banba-cave.obj", 3, {0, 0, 40}},
                                          MeshPlacement{.path = *worlds / "lake-bonney.ply", .up = UpAxis::Y}}) {
            Scenario scenario = stockScenario("cave");
            moveIntoMesh(scenario, mesh);
            Sortie sortie(scenario);
            CENOTE_VERIFY_FINISHES(sortie);
            QCOMPARE(sortie.vehicle().scrapes().collisions, 0);
        }
    }

    void bottomLockFollowsTheGeometry() {
        const auto locksOver = [](double floor) {
            const Scenario scenario = scenarioWith("pond", {0, 0, 3}, {}, boxWorld(500, 500, floor));
            return heard<VelocityReading>(scenario, 1).back().second.bottomLock;
        };
        QVERIFY(locksOver(40));
        QVERIFY(!locksOver(60));
    }

    void grazingEchoesAreLostAndSomeBounceTwice() {
        const auto rangesOfBeam = [](int beam, const Sensing& sensing) {
            Scenario scenario = scenarioWith("tank", {0, 0, 50}, {}, boxWorld(100, 100, 54));
            scenario.sensing = sensing;
            std::vector<double> ranges;
            for (const auto& [time, reading] : heard<RangeReading>(scenario, 100)) {
                if (reading.beam == BeamId{beam} && reading.range) {
                    ranges.push_back(*reading.range);
                }
            }
            return ranges;
        };
        // Beam 18 looks 10 degrees down, and beam 22 straight down.
        const Sensing grazing{.dropouts = 0, .outliers = 0, .grazing = true};
        QCOMPARE(rangesOfBeam(22, grazing).size(), 101U);
        CENOTE_COMPARE_NEAR(static_cast<double>(rangesOfBeam(18, grazing).size()), 35, 15);
        const std::vector<double> bounced = rangesOfBeam(18, {.dropouts = 0, .outliers = 0, .multipath = 0.5});
        CENOTE_COMPARE_NEAR(
            static_cast<double>(std::ranges::count_if(bounced, [](double range) { return range > 40; })), 50, 15);
    }

    void aFaultComesAndGoesOnTime() {
        Scenario scenario = scenarioWith("tank", {0, 0, 5}, {});
        scenario.faults = {{Fault::Depth, timeAt(2), timeAt(4)}};
        const auto depths = heard<DepthReading>(scenario, 6);
        QCOMPARE(depths.size(), 21U);
        QVERIFY(depths[10].first == 4);
    }

    void rockStopsAHullThatIsDrivenIntoIt() {
        Sortie sortie(scenarioWith("tank", {5, 0, 5}, {Hold{1}}));
        sortie.drive({.forward = 1}, 30);
        CENOTE_COMPARE_NEAR(standoffOf(sortie), 1, 0.05);
        QVERIFY(sortie.vehicle().scrapes().collisions > 0);
    }

    void aCurrentCarriesADisarmedVehicle() {
        Scenario scenario = scenarioWith("pond", {0, 0, 5}, {}, boxWorld(99, 99, 10));
        scenario.current = {0.1, -0.2, 0};
        SimulatedVehicle vehicle(scenario);
        keep(vehicle, {}, 40);
        CENOTE_COMPARE_NEAR((vehicle.velocity() - scenario.current).head<2>().norm(), 0, 0.005);
    }
};

CENOTE_SUITE(ScenarioTest)

} // namespace cenote::tests

#include "scenario_test.moc"
