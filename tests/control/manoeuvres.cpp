#include "tests/control/manoeuvres.h"

namespace cenote::tests {

using namespace simulation;

namespace {

Scenario inTheTank(std::string_view stock, int seed, const WorldVector& start, std::vector<dive::Step> steps) {
    Scenario scenario = scenarioWith(stock, start, std::move(steps), cylinderWorld(kTankRadius, 11.6));
    scenario.seed = seed;
    scenario.errors = drawErrors(scenario.vehicle.noise, seed);
    return scenario;
}

} // namespace

double standoffOf(const Sortie& sortie) {
    return kTankRadius - sortie.position().head<2>().norm();
}

double arcOf(const Sortie& sortie) {
    return kTankRadius * std::atan2(sortie.position().y(), sortie.position().x());
}

SimulatedVehicle armedVehicle(std::string_view stock, int seed) {
    Scenario scenario = inTheTank(stock, seed, {0, 0, 15}, {});
    scenario.world = boxWorld(60, 60, 30);
    SimulatedVehicle vehicle(scenario);
    vehicle.command(dive::Arming{true});
    keep(vehicle, {}, 20);
    return vehicle;
}

double keep(SimulatedVehicle& vehicle, const dive::Demand& demand, double seconds, double band) {
    const Time start = vehicle.now();
    double unsettled = 0;
    while (toSeconds(vehicle.now() - start) < seconds) {
        vehicle.command(demand);
        vehicle.step();
        const BodyVector velocity(turnBy(-vehicle.pose().attitude.yaw) * vehicle.velocity());
        if ((velocity - demand.velocity).cwiseAbs().maxCoeff() > band) {
            unsettled = toSeconds(vehicle.now() - start);
        }
    }
    return unsettled;
}

double settlingSeconds(std::string_view stock, int seed) {
    SimulatedVehicle vehicle = armedVehicle(stock, seed);
    double longest = 0;
    for (const BodyVector& velocity : {BodyVector(0.2, 0, 0), BodyVector(0, -0.2, 0), BodyVector(0, 0, 0.2)}) {
        longest = std::max({longest, keep(vehicle, {velocity}, 15), keep(vehicle, {}, 15)});
    }
    return longest;
}

WallTrial flyWallTrial(std::string_view stock, int seed, const dive::Settings& settings) {
    constexpr double kStandoff = 2;
    constexpr double kDepth = 5;
    Sortie sortie(inTheTank(stock, seed, {kTankRadius - 4, 0, kDepth},
                            {dive::Hold{5}, dive::ApproachWall{kStandoff}, dive::FollowWall{5}}),
                  settings);
    WallTrial trial;
    sortie.flyToStep(1);
    const double began = sortie.seconds();
    sortie.flyToStep(2, [&] { trial.overshoot = std::max(trial.overshoot, kStandoff - standoffOf(sortie)); });
    trial.approachSeconds = sortie.seconds() - began;

    const double arc = arcOf(sortie);
    trial.finished = sortie.flyToEnd(
        [&] { trial.standoffError = std::max(trial.standoffError, std::abs(standoffOf(sortie) - kStandoff)); });
    trial.events = sortie.events();
    trial.followSeconds = sortie.seconds() - began - trial.approachSeconds;
    trial.travelled = arcOf(sortie) - arc;
    trial.depthError = sortie.position().z() - kDepth;
    trial.headingError = sortie.vehicle().pose().attitude.yaw - radians(arcOf(sortie) / kTankRadius);
    return trial;
}

double strayInCurrent(std::string_view stock, int seed, const dive::Settings& settings) {
    const WorldVector station(1, 2, 5);
    Scenario scenario = inTheTank(stock, seed, station, {dive::Hold{120}});
    scenario.current = {0.06, -0.08, 0};
    Sortie sortie(scenario, settings);
    double farthest = 0;
    sortie.fly(120, [&] { farthest = std::max(farthest, sortie.distanceTo(station)); });
    return farthest;
}

} // namespace cenote::tests
