#include "core/simulation/scenario.h"

namespace cenote::simulation {
namespace {

/// Each side of the square is flown level, and at each corner the vehicle spins to the other depth.
Route boxPatterns() {
    constexpr double kSpeed = 0.065;
    constexpr double kShallow = 3;
    constexpr double kDeep = 8;
    WorldVector corner(-4, -4, kShallow);
    Route route(corner);
    for (int side = 0; side < 12; ++side) {
        corner = turnBy(degrees(90)) * corner;
        route.goTo(corner, kSpeed);
        corner.z() = kShallow + kDeep - corner.z();
        route.spinTo(corner, kSpeed, degrees(5));
    }
    return route;
}

} // namespace

Scenario tankScenario(int seed) {
    Scenario scenario{.world = cylinderWorld(8.4, 11.6), .route = boxPatterns(), .seed = seed, .name = "tank"};
    scenario.vehicle.noise = {.velocityBias = 0.0003, .velocityScale = 0.005, .velocityAlignment = degrees(0.3)};
    scenario.errors = drawErrors(scenario.vehicle.noise, seed);
    return scenario;
}

} // namespace cenote::simulation
