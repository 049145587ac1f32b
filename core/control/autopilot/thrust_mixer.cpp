#include "core/control/autopilot/thrust_mixer.h"

#include <Eigen/Eigenvalues>

namespace cenote::control {

ThrustMixer::ThrustMixer(const std::vector<dive::Thruster>& thrusters)
    : geometry_(4, thrusters.size()), working_(Eigen::VectorXd::Ones(geometry_.cols())) {
    Eigen::Index column = 0;
    for (const auto& [position, direction, maxThrust] : thrusters) {
        const double lever = position.x() * direction.y() - position.y() * direction.x();
        geometry_.col(column++) = Wrench(direction.x(), direction.y(), direction.z(), lever) * maxThrust;
    }
    if (!thrusters.empty()) {
        invert();
    }
}

void ThrustMixer::setFailed(std::size_t thruster, bool failed) {
    working_[static_cast<Eigen::Index>(thruster)] = failed ? 0 : 1;
    invert();
}

void ThrustMixer::invert() {
    constexpr double kNegligible = 1e-9;
    const Eigen::Matrix4Xd available = geometry_ * working_.asDiagonal();
    const Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d> modes(available.lazyProduct(available.transpose()));
    Eigen::Matrix4d inverse = Eigen::Matrix4d::Zero();
    rank_ = 0;
    for (int mode = 0; mode < 4; ++mode) {
        if (const double strength = modes.eigenvalues()[mode]; strength > kNegligible * modes.eigenvalues()[3]) {
            inverse += modes.eigenvectors().col(mode) * modes.eigenvectors().col(mode).transpose() / strength;
            ++rank_;
        }
    }
    inverse_ = available.transpose().lazyProduct(inverse);
}

Eigen::VectorXd ThrustMixer::mix(const Wrench& wanted) const {
    const Eigen::VectorXd shares = inverse_.lazyProduct(wanted);
    return shares / std::max(1.0, shares.lpNorm<Eigen::Infinity>());
}

Wrench ThrustMixer::wrenchOf(const Eigen::VectorXd& shares) const {
    return geometry_.lazyProduct(shares.cwiseProduct(working_));
}

} // namespace cenote::control
