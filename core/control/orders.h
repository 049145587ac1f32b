#pragma once

#include <variant>

#include "core/dive/plan.h"

/// What an operator can ask of the pilot.
namespace cenote::control {

enum class Action {
    Hold, ///< Stop now. A running plan is paused.
    Return,
    Pause,
    Resume, ///< Goes on with the plan's step, from where the vehicle now is.
    Skip,
    Redo, ///< Begins the step again; after the plan's end, its last step.
    Abort,
    Arm,
    Disarm,
};

/// The sticks, each from -1 to 1. They must be told again within half a second, or they count as released. The vehicle
/// holds where they are released, with any plan paused.
struct Sticks {
    double forward = 0;
    double starboard = 0;
    double down = 0;
    double turn = 0;

    bool operator==(const Sticks&) const = default;
};

/// One step, or a few, done at once. A running plan is paused.
struct OneOff {
    std::vector<dive::Step> steps;
};

/// A plan replaces any other, and starts at once.
using Order = std::variant<Action, dive::Plan, OneOff, Sticks>;

} // namespace cenote::control
