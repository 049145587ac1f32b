#pragma once

#include "core/dive/vehicle_profile.h"
#include "core/navigation/motion/attitude_tracker.h"
#include "core/navigation/motion/velocity_tracker.h"

namespace cenote::navigation {

/// Gathers the navigation sensors' readings into one Motion after another.
class MotionTracker {
public:
    explicit MotionTracker(const dive::VehicleProfile& vehicle);

    /// Time never goes back: an earlier `time` is ignored.
    void advanceTo(Time time);

    /// Advances to its time. A reading that says nothing of motion does no more.
    void take(const dive::Measurement& measurement);

    /// The motion since the last call.
    Motion collect();

    [[nodiscard]] Time now() const { return now_.value_or(Time()); }

    /// The pose by the raw readings, from where the Motion being gathered began.
    [[nodiscard]] Pose relativePose() const { return {motion_.step, attitude_.attitude()}; }

    /// What ranges and velocities must be multiplied by, for the true speed of sound.
    [[nodiscard]] double soundScale() const { return soundScale_; }

    [[nodiscard]] const AttitudeTracker& attitude() const { return attitude_; }
    [[nodiscard]] const VelocityTracker& velocity() const { return velocity_; }
    [[nodiscard]] std::optional<double> altitude() const;

    /// False while nothing says how the vehicle moves or turns. It is then taken to be still.
    [[nodiscard]] bool hasNavigation() const { return attitude_.everMeasured() || velocity_.everMeasured(); }

    /// For how long a velocity that was once measured has been no more than a guess.
    [[nodiscard]] double guessedSeconds() const { return guessedSeconds_; }

private:
    void use(const dive::AttitudeReading& reading);
    void use(const dive::VelocityReading& reading);
    void use(const dive::InertialReading& reading);
    void use(const dive::OdometryReading& reading);
    void use(const dive::DepthReading& reading);
    void use(const dive::WaterReading& reading);
    void steady(Motion& motion);
    [[nodiscard]] bool followsOdometry() const { return odometry_.alive(now()) && !velocity_.locked(now()); }

    dive::VehicleProfile::Noise noise_;
    Mounting dvl_;
    double assumedSoundSpeed_;
    double soundScale_ = 1;

    std::optional<Time> now_;
    double elapsed_ = 0;
    Motion motion_;
    AttitudeTracker attitude_;
    VelocityTracker velocity_;
    Pulse odometry_;
    double guessedSeconds_ = 0;
    std::array<Eigen::Vector2d, 2> unsteadied_{Eigen::Vector2d::Zero(), Eigen::Vector2d::Zero()};

    Pulse dvlPulse_;
    WorldVector dvlLever_; ///< At the last reading.
    std::optional<double> altitude_;

    Pulse depthPulse_;
    double depth_ = 0;
};

} // namespace cenote::navigation
