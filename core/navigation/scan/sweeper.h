#pragma once

#include "core/navigation/motion/motion_tracker.h"
#include "core/navigation/scan/attitude_trail.h"
#include "core/navigation/sonar/echo_picking.h"
#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// Turns a scanning sonar's readings into beams, each from where the vehicle was when it fired.
///
/// A beam waits until the attitude after it has been measured too, so that the compass's noise can be averaged out and
/// the sonar's clock may be early as well as late.
class Sweeper {
public:
    explicit Sweeper(const dive::VehicleProfile& vehicle);

    /// Takes every reading, after `tracker` has.
    void take(const dive::Reading& reading, const MotionTracker& tracker);

    /// Makes all the beams so far ready, for when no more readings will come.
    void hurry() { hurried_ = waiting_.size(); }

    /// Call once for each `motion`, which ends at `now` and starts from `state`. Gives the beams that are ready, as
    /// seen from where that motion ends.
    Ping collect(Time now, const Motion& motion, const State& state, dive::ScanForming forming);

    [[nodiscard]] bool hasWaitingBeams() const { return !waiting_.empty(); }

private:
    struct Shot {
        Time time;
        Angle angle;
        Angle turned; ///< By the head, since the shot before.
        double range = 0;
        bool echoed = false;
        WorldVector place; ///< By the raw readings, from where the motion being gathered began.
    };

    [[nodiscard]] std::size_t countReady(Time now, double delay, dive::ScanForming forming) const;
    [[nodiscard]] Beam beamOf(const Shot& shot, const Pose& pose) const;

    Mounting mounting_;
    EchoPicker picker_;
    AttitudeTrail trail_;
    std::optional<Angle> angle_;
    std::deque<Shot> waiting_;
    std::size_t hurried_ = 0;
};

} // namespace cenote::navigation
