#pragma once

#include <variant>

#include "core/geometry/pose.h"

/// What is sent to a vehicle.
namespace cenote::dive {

/// How to move. It stands for a second at most: a vehicle that hears no other stops.
struct Demand {
    BodyVector velocity; ///< In level axes that turn with the heading.
    Angle turnRate;      ///< Clockwise, in a second.
    /// False when driving by hand or without a position. A share of thrust will then do in place of a velocity.
    bool overGround = true;
};

struct Arming {
    bool armed = false;
};

/// How a scanning sonar sweeps.
struct SonarSetup {
    double range = 20;
    Angle sector = degrees(360); ///< Centred on the sonar's forward axis.
    double gain = 0.5;           ///< From 0, the device's least, to 1.

    bool operator==(const SonarSetup&) const = default;
};

using Command = std::variant<Demand, Arming, SonarSetup>;

} // namespace cenote::dive
