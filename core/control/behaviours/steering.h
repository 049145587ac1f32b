#pragma once

#include "core/control/behaviours/behaviour.h"

/// Laws that behaviours share.
namespace cenote::control {

/// The fastest that the vehicle may close a gap and still stop at its end without overshoot.
double closingSpeed(double gap, const dive::VehicleProfile::Handling& handling);

/// Straight towards a place `offset` away, and no faster than `speed`.
WorldVector velocityTowards(const WorldVector& offset, double speed, const dive::VehicleProfile::Handling& handling);

Angle turnRateTowards(Angle heading, const Situation& situation);

/// The velocity nearest to the wish that keeps its clearance from every obstacle, or regains it. Between walls too
/// close for that, it makes for the middle.
WorldVector avoidObstacles(const Wish& wish, const Situation& situation);

/// Tells when a distance to go has stopped shrinking.
class ProgressWatch {
public:
    /// `speed` is that asked for.
    bool stalled(double toGo, double speed, double seconds);

private:
    double best_ = std::numeric_limits<double>::infinity();
    double waited_ = 0;
};

} // namespace cenote::control
