#pragma once

#include <memory>

#include "core/control/perception/surroundings.h"
#include "core/control/routes/trail.h"
#include "core/control/routes/waters.h"
#include "core/control/status.h"

/// The middle level of control: each behaviour turns one goal into a velocity.
namespace cenote::control {

/// How near a wall is kept, and how the vehicle is turned to it.
struct Standoff {
    double distance = 0;
    Angle angle;
};

/// All that a behaviour may know. None of it is the truth.
struct Situation {
    const dive::VehicleProfile& vehicle;
    const Surroundings& surroundings;
    const Waters& waters;
    Trail& trail;
    std::optional<Standoff>& standoff; ///< Left by one piece of wall work for the next.

    Time now;
    double seconds = 0; ///< Since the last step.
    Pose pose;
    bool located = false; ///< Without this, only the pose's depth and attitude are good.
    WorldVector jump;     ///< Of the estimate, since the last step.
    WorldVector demanded; ///< At the last step.
};

/// What a behaviour would have the vehicle do.
struct Wish {
    WorldVector velocity;
    Angle turnRate;
    double clearance = 0; ///< To be kept from the hull, whatever the velocity.
};

struct Outcome {
    enum class Kind { Going, Done, Blocked, WallLost };

    Wish wish;
    Kind kind = Kind::Going;
    std::string remark; ///< Why it could not go on, or what it did not quite do.
};

class Behaviour {
public:
    virtual ~Behaviour() = default;

    /// Called before the first step and after any pause: takes its targets afresh from the present pose.
    virtual void begin(const Situation& situation) = 0;

    virtual Outcome step(const Situation& situation) = 0;
    virtual void describe(Status& status) const = 0;
};

/// Keeps the place where the vehicle comes to rest; for ever, if no time is given. Without a position it keeps depth
/// and heading.
std::unique_ptr<Behaviour> keepStation(std::optional<double> seconds = std::nullopt);

/// If the way goes on to `next` without a sharp turn, the vehicle does not stop.
std::unique_ptr<Behaviour> goTo(const dive::Waypoint& waypoint, const std::optional<WorldVector>& next);

std::unique_ptr<Behaviour> goHome();
std::unique_ptr<Behaviour> flyUpward();
std::unique_ptr<Behaviour> approachWall(const dive::ApproachWall& approach);
std::unique_ptr<Behaviour> followWall(const dive::FollowWall& follow);

/// What is kept between the hull and all other rock, when `gap` is asked for between it and a wall.
inline double wallWorkClearance(double gap, const dive::VehicleProfile& vehicle) {
    return std::min(vehicle.handling.clearance, 0.6 * gap);
}

/// The depth at which the vehicle is afloat.
inline double surfaceDepthOf(const dive::VehicleProfile& vehicle) {
    return vehicle.hullRadius / 2;
}

} // namespace cenote::control
