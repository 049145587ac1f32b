#pragma once

#include <string>
#include <vector>

#include "core/dive/vehicle_profile.h"
#include "core/simulation/route.h"
#include "core/simulation/world.h"

namespace cenote::simulation {

/// Errors that last a whole dive. True velocity = (1 + velocityScale) * reading turned by velocityAlignment +
/// velocityBias, in the body frame; a range reads (1 + rangeScale) times the truth.
struct ConstantErrors {
    double velocityScale = 0;
    Angle velocityAlignment;
    BodyVector velocityBias;
    double rangeScale = 0;
};

/// Errors of the sizes that a profile states as likely.
ConstantErrors drawErrors(const dive::VehicleProfile::Noise& noise, int seed);

/// A vehicle like DEPTHX: 54 beams of 2 degrees, in three great circles round a hull of 1 m radius.
dive::VehicleProfile arrayVehicle();

/// All that makes a simulated dive. Only the world and the route have to be given.
struct Scenario {
    World world;
    Route route;
    dive::VehicleProfile vehicle = arrayVehicle(); ///< Its noise, mountings and beams are those simulated.
    ConstantErrors errors;
    double dropouts = 0.05; ///< The share of echoes that are lost.
    double outliers = 0.02; ///< The share of the rest that come from something else, such as a fish or a second bounce.
    Angle sway = degrees(2); ///< How far the vehicle rolls and pitches.
    int seed = 1;            ///< Picks the noise.
    std::string name = "simulation";
};

/// Three box patterns, at two depths, in a tank of 8.4 m radius that is 11.6 m deep.
Scenario tankScenario(int seed);

/// Down a sinkhole about 110 m wide and 200 m deep, round a tunnel loop 8 to 10 m wide, and back up. The seed also
/// picks the shape.
Scenario caveScenario(int seed);

} // namespace cenote::simulation
