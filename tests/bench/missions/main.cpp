#include <fmt/format.h>

#include "core/foundation/quantile.h"
#include "core/foundation/random.h"
#include "core/simulation/mesh_world.h"
#include "tests/bench/missions/passage.h"
#include "tests/control/manoeuvres.h"

namespace cenote::bench {
namespace {

using simulation::Fault;
using simulation::Scenario;
using tests::Sortie;

constexpr int kFirstSeed = 101;

/// There is this much room in the middle of the Banba cave's tightest squeeze, at its true size.
constexpr double kBanbaSqueeze = 0.45;

/// The median and the range of one figure over several flights.
class Figure {
public:
    void add(double value) { values_.push_back(value); }

    [[nodiscard]] std::string text(int decimals) const {
        return fmt::format("{1:.{0}f} ({2:.{0}f} to {3:.{0}f})", decimals, quantileOf(values_, 0.5),
                           std::ranges::min(values_), std::ranges::max(values_));
    }

private:
    std::vector<double> values_;
};

void flyManoeuvres(std::string_view label, std::string_view stock) {
    std::array<Figure, 6> figures;
    auto& [settling, approach, overshoot, follow, standoff, stray] = figures;
    for (int seed = kFirstSeed; seed < kFirstSeed + 10; ++seed) {
        const tests::WallTrial trial = tests::flyWallTrial(stock, seed, {});
        if (!trial.finished) {
            throw Error(trial.events.toStdString());
        }
        settling.add(tests::settlingSeconds(stock, seed));
        approach.add(trial.approachSeconds);
        overshoot.add(trial.overshoot);
        follow.add(trial.followSeconds);
        standoff.add(trial.standoffError);
        stray.add(tests::strayInCurrent(stock, seed, {}));
    }
    fmt::print(
        "{}\n  velocity step {} s\n  approach {} s, overshoot {} m\n  follow {} s, standoff error {} m\n"
        "  station in a current {} m\n",
        label, settling.text(1), approach.text(0), overshoot.text(2), follow.text(0), standoff.text(2), stray.text(2));
}

/// Flies plans that end at home.
void flyJourneys(std::string_view label, int count, const std::function<Scenario(int seed)>& scenarioOf) {
    int finished = 0;
    int collisions = 0;
    Figure nearest;
    Figure fromHome;
    Figure minutes;
    for (int seed = kFirstSeed; seed < kFirstSeed + count; ++seed) {
        const Scenario scenario = scenarioOf(seed);
        Sortie sortie(scenario, {});
        if (sortie.flyToEnd()) {
            ++finished;
        } else {
            fmt::print(stderr, "{}, seed {}:\n{}\n", label, seed, sortie.events().toStdString());
        }
        collisions += sortie.vehicle().scrapes().collisions;
        nearest.add(sortie.vehicle().scrapes().nearest);
        fromHome.add(sortie.distanceTo(scenario.start().position));
        minutes.add(sortie.seconds() / 60);
    }
    fmt::print("{}\n  {} of {} home, {} collisions, nearest {} m, {} m from the start after {} min\n", label, finished,
               count, collisions, nearest.text(2), fromHome.text(2), minutes.text(0));
}

/// Both faults come in the tunnel. Odd seeds lose the inertial velocity with the DVL, and so have no velocity at all.
Scenario caveWithFaults(int seed) {
    Scenario scenario = simulation::stockScenario("cave", seed);
    Random random{static_cast<std::uint64_t>(seed)};
    const Time blind = timeAt(std::round(random.uniform(1200, 2200)));
    const Time mended = blind + std::chrono::seconds(60);
    scenario.faults = {{Fault::Thruster, timeAt(std::round(random.uniform(1000, 2200)))}, {Fault::Dvl, blind, mended}};
    if (seed % 2 == 1) {
        scenario.faults.push_back({Fault::Inertial, blind, mended});
    }
    return scenario;
}

Scenario returnFromTheTunnel(int seed) {
    Scenario scenario = simulation::stockScenario("cave", seed);
    scenario.plan.steps.resize(scenario.plan.steps.size() / 2);
    scenario.plan.steps.emplace_back(dive::Return());
    return scenario;
}

/// From one end of the cave to the other by waypoints, and back by RETURN.
Scenario returnFromTheMesh(const simulation::MeshPlacement& mesh, std::string_view stock, int seed) {
    Scenario scenario = simulation::stockScenario(stock, seed);
    scenario.sensing.fish = 0;
    scenario.vehicle.openSurface = false;
    scenario.vehicle.handling.tether *= 3;
    // No waypoint takes a vehicle through a passage that is narrower than its clearance allows.
    double& clearance = scenario.vehicle.handling.clearance;
    clearance = std::min(clearance, kBanbaSqueeze * mesh.scale - scenario.vehicle.hullRadius);
    simulation::moveIntoMesh(scenario, mesh);
    const std::vector<WorldVector> line =
        passageThrough(scenario.world, scenario.start().position, kBanbaSqueeze * mesh.scale, 1.5 * mesh.scale);
    scenario.setStart({line.front()});
    scenario.plan = {};
    for (const WorldVector& place : std::span(line).subspan(1)) {
        scenario.plan.steps.emplace_back(dive::Waypoint{place.x(), place.y(), place.z()});
    }
    scenario.plan.steps.emplace_back(dive::Return());
    return scenario;
}

void flyTheBanbaCave(const std::filesystem::path& file) {
    flyJourneys("RETURN from the end of Banba at four times its size, DEPTHX", 1, [&](int seed) {
        return returnFromTheMesh({file, 4, {0, 0, 60}}, "cave", seed);
    });
    flyJourneys("RETURN from the end of Banba at twice its size, BlueROV2", 1, [&](int seed) {
        return returnFromTheMesh({file, 2, {0, 0, 30}}, "pond", seed);
    });
}

} // namespace
} // namespace cenote::bench

/// usage: missions-bench [manoeuvres | cave | return | BANBA.obj]...
int main(int argc, char** argv) try {
    using namespace cenote::bench;
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    const std::vector<std::string_view> given(argv + 1, argv + argc);
    for (const std::string_view part : argc > 1 ? given : decltype(given){"manoeuvres", "cave", "return"}) {
        if (part == "manoeuvres") {
            flyManoeuvres("DEPTHX", "tank");
            flyManoeuvres("BlueROV2", "pond");
        } else if (part == "cave") {
            flyJourneys("The cave loop, with faults", 20, caveWithFaults);
        } else if (part == "return") {
            flyJourneys("RETURN from the far end of the tunnel", 5, returnFromTheTunnel);
        } else {
            flyTheBanbaCave(part);
        }
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "missions-bench: %s\n", error.what());
    return 1;
}
