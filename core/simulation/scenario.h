#pragma once

#include <string>
#include <vector>

#include "core/dive/plan.h"
#include "core/foundation/error.h"
#include "core/simulation/fault.h"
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

/// The sensors of a vehicle like DEPTHX: 54 beams of 2 degrees, in three great circles round a hull of 1 m radius.
dive::VehicleProfile arrayVehicle();

/// What a simulated vehicle's profile does not say of its sensors. sensorParameters() gives each field's meaning.
struct Sensing {
    /// What the target sonar reports.
    enum class TargetSonar { Features, Labelled, Array };

    double dropouts = 0.05;
    double outliers = 0.02;
    bool grazing = false;
    double multipath = 0;
    double dvlRange = 0;
    double inertialDrift = 0;
    double scanningRange = 0;
    int fish = 0;
    double enduranceHours = 4;
    double targetRange = 0;
    Angle targetFan = degrees(80);
    TargetSonar targetSonar = TargetSonar::Features;
    double targetMisses = 0.1;
    double clutter = 1;
    double beaconRange = 0;
};

std::span<const dive::Parameter<Sensing>> sensorParameters();

/// All that makes a simulated dive. It takes a world, and either a plan with a vehicle that has thrusters, or a route.
struct Scenario {
    World world;
    std::vector<WorldVector> targets;
    std::vector<WorldVector> transponders; ///< Each one's id is its place here, from 1.
    /// If given, the vehicle is carried along it, with no dynamics, pilot or faults: a trial of the navigator alone.
    std::optional<Route> route;
    dive::VehicleProfile vehicle = arrayVehicle(); ///< Its noise, mountings, beams and start are those simulated.
    double startDepth = 3;
    dive::Plan plan;
    WorldVector current;
    std::vector<ScheduledFault> faults;

    ConstantErrors errors;
    Sensing sensing;
    Angle sway = degrees(2); ///< How far the vehicle rolls and pitches.
    int seed = 1;            ///< Picks the noise.
    std::string name = "simulation";
    Warnings warnings; ///< From reading its files.

    [[nodiscard]] Pose start() const;
    void setStart(const Pose& pose);

    /// Gives it the route through its plan's waypoints, and straight home for a return. Throws an Error for other
    /// steps.
    void carry();

    /// The targets, then the transponders.
    [[nodiscard]] std::vector<WorldVector> landmarks() const;

    /// Rolls and pitches a level pose as the vehicle is rocked at that moment.
    [[nodiscard]] Pose swayed(Pose pose, double seconds) const;
};

} // namespace cenote::simulation
