#pragma once

#include <array>

#include "core/control/autopilot/thrust_mixer.h"
#include "core/control/autopilot/velocity_loop.h"
#include "core/dive/command.h"
#include "core/navigation/motion/motion_tracker.h"

namespace cenote::control {

/// The lowest level of control, which runs aboard: it turns a velocity demand into thrust, by the vehicle's own
/// sensors. The level loops work in north and east, so that what they have learned of a current survives a turn.
class Autopilot {
public:
    /// Throws an Error unless the profile's thrusters can steer all four axes.
    explicit Autopilot(const dive::VehicleProfile& vehicle);

    void take(const dive::Measurement& measurement) { motion_.take(measurement); }

    /// It stands for a second; then the vehicle stops.
    void demand(const dive::Demand& demand);

    void setArmed(bool armed) { armed_ = armed; }
    [[nodiscard]] bool armed() const { return armed_; }
    void setFailed(std::size_t thruster, bool failed) { mixer_.setFailed(thruster, failed); }

    /// Each thruster's share of its greatest thrust, for the `seconds` that begin at `now`.
    Eigen::VectorXd step(Time now, double seconds);

private:
    void observe(Time now, double seconds);

    ThrustMixer mixer_;
    std::array<VelocityLoop, 4> loops_; ///< North, east, down and yaw.
    navigation::MotionTracker motion_;
    Wrench buoyancy_;
    double velocityBandwidth_;
    Angle unwoundYaw_;

    bool armed_ = false;
    dive::Demand demand_;
    double demandAge_ = 0;
};

} // namespace cenote::control
