#pragma once

#include "core/control/autopilot/thrust_mixer.h"
#include "core/simulation/scenario.h"

namespace cenote::simulation {

/// How a vehicle has fared against the rock.
struct Scrapes {
    static constexpr double kFar = 10;

    double nearest = kFar; ///< Between the hull and rock, up to kFar.
    int collisions = 0;
};

/// The vehicle as a body in the water: a sphere that moves in north, east, down and yaw. Its mass and drag differ from
/// the profile's by up to 15 %, by the seed, as a real one's would.
class Hull {
public:
    explicit Hull(const Scenario& scenario);

    /// `shares` are those asked of the thrusters, which take a moment to give them.
    void advance(const Eigen::VectorXd& shares, double seconds);

    /// Level.
    [[nodiscard]] const Pose& pose() const { return pose_; }
    [[nodiscard]] const WorldVector& velocity() const { return velocity_; }
    [[nodiscard]] const Scrapes& scrapes() const { return scrapes_; }

private:
    void meetRock();

    World world_;
    WorldVector current_;
    double radius_;
    dive::VehicleProfile::Body body_;
    control::ThrustMixer thrusters_;

    control::Wrench thrust_ = control::Wrench::Zero();
    Pose pose_;
    WorldVector velocity_;
    double turnRate_ = 0;

    /// Within this ball, the rock can be no nearer than it has been.
    WorldVector checkedAt_;
    double slack_ = 0;
    bool touching_ = false;
    Scrapes scrapes_;
};

} // namespace cenote::simulation
