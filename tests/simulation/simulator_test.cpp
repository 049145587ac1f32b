#include "core/simulation/simulator.h"

#include "core/simulation/stock.h"
#include "tests/harness/readings.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace dive;
using namespace simulation;

class SimulatorTest : public QObject {
    Q_OBJECT

    static Scenario flawless(const Route& route) {
        Scenario scenario{.world = boxWorld(30, 20, 12), .route = route, .sensing = {.dropouts = 0, .outliers = 0}};
        scenario.vehicle.noise = {.velocity = 0, .yaw = {}, .tilt = {}, .depth = 0, .range = 0};
        for (PencilBeam& beam : scenario.vehicle.beams) {
            beam.width = {};
        }
        return scenario;
    }

    static Route dogLeg() { return Route({-5, 0, 3}).goTo({0, 5, 6}, 0.5).spinTo({5, 0, 4}, 0.5, degrees(9)); }

    static std::vector<std::optional<double>> rangesOf(const Scenario& scenario) {
        std::vector<std::optional<double>> ranges;
        for (const auto& [time, reading] : readingsOf<RangeReading>(playAll(*simulate(scenario)))) {
            ranges.push_back(reading.range);
        }
        return ranges;
    }

private slots:
    void raysStopAtTheRock() {
        const World tank = stockScenario("tank", 1).world;
        CENOTE_COMPARE_NEAR(tank.castRay({0, 0, 3}, {0, 0, 1}, 100).value(), 8.6, 1e-3);
        CENOTE_COMPARE_NEAR(tank.castRay({0, 8, 3}, {1, 0, 0}, 100).value(), std::sqrt(8.4 * 8.4 - 64), 1e-3);
        QVERIFY(!tank.castRay({0, 0, 3}, {1, 0, 0}, 8.3));
        QCOMPARE(tank.castRay({9, 0, 3}, {1, 0, 0}, 100), 0.0);
    }

    void aRouteFacesItsWayAndEndsAtRest() {
        const Route route = Route({0, 0, 2}).goTo({0, 10, 2}, 0.5).goTo({0, 10, 2}, 1).hold(5, degrees(-2));
        QCOMPARE(route.seconds(), 27.0);
        QVERIFY(route.poseAt(11).position.isApprox(WorldVector(0, 5, 2)));
        CENOTE_COMPARE_NEAR(route.poseAt(15).attitude.yaw.degrees(), 90, 1e-9);
        QVERIFY(route.poseAt(99).position.isApprox(WorldVector(0, 10, 2)));
        CENOTE_COMPARE_NEAR(route.poseAt(99).attitude.yaw.degrees(), 80, 1e-9);
    }

    void flawlessEchoesLieOnTheRockOrTheSurface() {
        const Scenario scenario = flawless(dogLeg());
        const auto source = simulate(scenario);
        const std::vector<TimedPose> truth = source->truth();
        const auto played = playAll(*source);
        QVERIFY(std::ranges::is_sorted(played, {}, &Measurement::time));
        QVERIFY(played.back().time == source->description().end);
        QCOMPARE(source->description().vehicle.start.north, -5.0);

        const auto ranges = readingsOf<RangeReading>(played);
        QCOMPARE(ranges.size(), 54 * truth.size());
        for (const auto& [time, reading] : ranges) {
            const PencilBeam& beam = scenario.vehicle.beams.at(static_cast<std::size_t>(reading.beam));
            const Pose& pose = truth.at(static_cast<std::size_t>(time)).pose;
            const WorldVector echo = pose.toWorld(beam.position + beam.direction() * reading.range.value());
            CENOTE_COMPARE_NEAR(std::min(scenario.world.clearanceAt(echo), echo.z()), 0, 0.02);
        }
    }

    void correctedVelocitiesAddUpToTheTruth() {
        Scenario scenario = flawless(dogLeg());
        scenario.errors = {.velocityScale = 0.05, .velocityAlignment = degrees(4), .velocityBias = {0.02, -0.01, 0}};
        scenario.vehicle.dvl = {{-1, 0.5, 0.5}, {.yaw = degrees(45)}};
        scenario.vehicle.imu.attitude.roll = degrees(180);
        const auto source = simulate(scenario);
        const auto played = playAll(*source);
        const auto attitudes = readingsOf<AttitudeReading>(played);
        const auto velocities = readingsOf<VelocityReading>(played);

        const Mounting& dvl = scenario.vehicle.dvl;
        WorldVector head = source->truth().front().pose.toWorld(dvl.position);
        for (std::size_t tick = 0; tick < velocities.size(); ++tick) {
            const BodyVector read = dvl.rotation() * velocities[tick].second.velocity;
            const Eigen::Vector3d corrected = 1.05 * turnBy(degrees(4)).matrix * read + scenario.errors.velocityBias;
            const Eigen::Matrix3d body =
                attitudes.at(tick).second.attitude.matrix() * scenario.vehicle.imu.attitude.matrix().transpose();
            head += WorldVector(body * corrected / 4);
        }
        CENOTE_COMPARE_NEAR((head - source->truth().back().pose.toWorld(dvl.position)).norm(), 0, 0.02);
    }

    void theSonarIsAsNoisyAsStated() {
        Scenario scenario = flawless(Route({0, 0, 6}).hold(300, degrees(1)));
        const auto exact = rangesOf(scenario);
        scenario.vehicle.noise.range = 0.1;
        scenario.sensing.dropouts = 0.1;
        scenario.sensing.outliers = 0.04;
        const auto noisy = rangesOf(scenario);
        double silent = 0;
        double wild = 0;
        double squares = 0;
        for (std::size_t index = 0; index < exact.size(); ++index) {
            const double error = noisy.at(index).value_or(*exact[index]) - *exact[index];
            silent += noisy[index] ? 0 : 1;
            wild += std::abs(error) > 0.4 ? 1 : 0;
            squares += std::abs(error) > 0.4 ? 0 : error * error;
        }
        const auto all = static_cast<double>(exact.size());
        CENOTE_COMPARE_NEAR(silent / all, 0.1, 0.01);
        CENOTE_COMPARE_NEAR(wild / (all - silent), 0.04, 0.007);
        CENOTE_COMPARE_NEAR(std::sqrt(squares / (all - silent - wild)), 0.1, 0.005);
    }

    void theSeedPicksTheNoiseAndTheCave() {
        Scenario scenario{.world = cylinderWorld(10, 10), .route = dogLeg()};
        const auto first = rangesOf(scenario);
        QVERIFY(rangesOf(scenario) == first);
        scenario.seed = 2;
        QVERIFY(rangesOf(scenario) != first);

        const auto wall = [](int seed) {
            return stockScenario("cave", seed).world.castRay({0, 0, 80}, {1, 0, 0}, 100).value();
        };
        QVERIFY(wall(1) == wall(1) && std::abs(wall(1) - wall(2)) > 0.5);
        QVERIFY(stockScenario("tank", 1).errors.velocityScale != stockScenario("tank", 2).errors.velocityScale);
    }

    void everyCaveHasItsSizeAndCanBeFlown() {
        for (int seed = 0; seed < 20; ++seed) {
            const Scenario cave = stockScenario("cave", seed);
            const auto across = [&](const WorldVector& from, const WorldVector& direction) {
                return cave.world.castRay(from, direction, 300).value() +
                       cave.world.castRay(from, -direction, 300).value();
            };
            CENOTE_COMPARE_NEAR(across({0, 0, 75}, {1, 0, 0}), 110, 20);
            CENOTE_COMPARE_NEAR(cave.world.castRay({}, {0, 0, 1}, 300).value(), 195, 10);

            const auto placeOf = [&](std::size_t step) { return std::get<Waypoint>(cave.plan.steps.at(step)).place(); };
            const WorldVector inTunnel = placeOf(cave.plan.steps.size() / 2);
            QVERIFY(inTunnel.head<2>().norm() > 110);
            CENOTE_COMPARE_NEAR(across(inTunnel, {0, 0, 1}), 9, 1.7);
            for (std::size_t step = 0; step + 1 < cave.plan.steps.size(); ++step) {
                const double needed = cave.vehicle.hullRadius + cave.vehicle.handling.clearance;
                QVERIFY(!cave.world.rock().nearestTo(placeOf(step), needed));
            }
        }
    }

    void scenariosAreFoundByName() {
        for (const std::string_view name : scenarioNames()) {
            const auto source = simulate(stockScenario(name));
            QVERIFY(source->description().name == name);
            QCOMPARE(source->warnings(), Warnings());
        }
        CENOTE_VERIFY_CONTAINS(errorOf([] { stockScenario("moon"); }),
                               "no scenario \"moon\"; the scenarios are tank, cave");
    }
};

CENOTE_SUITE(SimulatorTest)

} // namespace cenote::tests

#include "simulator_test.moc"
