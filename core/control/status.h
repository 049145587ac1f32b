#pragma once

#include <memory>

#include "core/dive/command.h"
#include "core/dive/plan.h"
#include "core/navigation/snapshot.h"

namespace cenote::control {

/// Who or what steers.
enum class Steering { Disarmed, Holding, Plan, OneOff, ByHand };

enum class PlanState { None, Running, Paused, Finished, Aborted };

/// All that the pilot shows of itself. A value, cheap to copy.
struct Status {
    struct Tether {
        double paidOut = 0;
        double turns = 0; ///< Clockwise.
    };

    /// The wall being worked on.
    struct Wall {
        WorldVector point;   ///< The nearest to the vehicle.
        WorldVector normal;  ///< Towards the vehicle.
        double distance = 0; ///< From the vehicle's centre.
    };

    Steering steering = Steering::Disarmed;
    std::string activity; ///< A phrase such as "Following the wall".
    std::optional<double> metresToGo;
    std::string failsafe; ///< Why the pilot has taken over, such as "the battery is low"; empty if it has not.

    std::shared_ptr<const dive::Plan> plan; ///< Null until one is given.
    PlanState planState = PlanState::None;
    std::size_t step = 0;

    std::vector<WorldVector> route; ///< What is left of the way being flown, from the vehicle on.
    WorldVector home;
    std::optional<Wall> wall;
    std::optional<double> askedClearance; ///< From the hull, during wall work.
    std::optional<Tether> tether;
    dive::Demand demand;

    History<navigation::Event> events; ///< A refused order is among them, as a warning with its reason.
    std::size_t refusals = 0;
    std::string lastRefusal;
};

} // namespace cenote::control
