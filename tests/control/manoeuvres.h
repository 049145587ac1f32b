#pragma once

#include "tests/control/sortie.h"

/// The manoeuvres by which control is judged, in tests and in the benchmark. Each is measured on the true track.
/// `stock` names the scenario whose vehicle and sensors are used.
namespace cenote::tests {

inline constexpr double kTankRadius = 8.4;

/// From the vehicle's centre to the tank's wall.
double standoffOf(const Sortie& sortie);

/// How far round the tank's wall the vehicle is, clockwise from north.
double arcOf(const Sortie& sortie);

/// At rest in open water, with no pilot.
simulation::SimulatedVehicle armedVehicle(std::string_view stock, int seed = 1);

/// Demands one velocity for `seconds`. Returns how long the true one took to come within `band` of it for good, on
/// every axis.
double keep(simulation::SimulatedVehicle& vehicle, const dive::Demand& demand, double seconds, double band = 0.02);

/// The longest that a step to or from 0.2 m/s, on any axis, takes to settle within a tenth.
double settlingSeconds(std::string_view stock, int seed);

/// An approach from 4 m to 2 m in the tank, and then 5 m along its wall.
struct WallTrial {
    bool finished = false;
    QString events;
    double approachSeconds = 0;
    double overshoot = 0;
    double followSeconds = 0;
    double standoffError = 0; ///< The worst while following.
    double travelled = 0;     ///< Along the wall.
    double depthError = 0;    ///< At the end.
    Angle headingError;       ///< At the end.
};

WallTrial flyWallTrial(std::string_view stock, int seed, const dive::Settings& settings = kQuickSettings);

/// The farthest that the vehicle strays in two minutes of holding in a current of 0.1 m/s.
double strayInCurrent(std::string_view stock, int seed, const dive::Settings& settings = kQuickSettings);

} // namespace cenote::tests
