#pragma once

#include <vector>

#include "core/dive/vehicle_profile.h"

namespace cenote::control {

/// Forces forward, starboard and down in newtons, then the clockwise torque in newton metres.
using Wrench = Eigen::Vector4d;

/// Shares a wrench among the thrusters, by the pseudo-inverse of their geometry.
class ThrustMixer {
public:
    explicit ThrustMixer(const std::vector<dive::Thruster>& thrusters);

    /// A failed thruster is given nothing, and the others make up for it as far as their geometry lets them.
    void setFailed(std::size_t thruster, bool failed);

    /// Each thruster's share of its greatest thrust, from -1 to 1. If any would pass its limit, all are scaled down
    /// together, which keeps the direction of the wrench.
    [[nodiscard]] Eigen::VectorXd mix(const Wrench& wanted) const;

    /// What the working thrusters give at these shares.
    [[nodiscard]] Wrench wrenchOf(const Eigen::VectorXd& shares) const;

    /// Whether every wrench can be given, if it is small enough.
    [[nodiscard]] bool steersEveryAxis() const { return rank_ == Wrench::SizeAtCompileTime; }

private:
    void invert();

    Eigen::Matrix4Xd geometry_; ///< Each column is a thruster's wrench at full thrust.
    Eigen::VectorXd working_;   ///< 1, or 0 for one that has failed.
    Eigen::MatrixX4d inverse_;
    int rank_ = 0;
};

} // namespace cenote::control
