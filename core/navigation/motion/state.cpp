#include "core/navigation/motion/state.h"

#include <algorithm>

#include <Eigen/Geometry>

namespace cenote::navigation {
namespace {

/// No DVL is mounted or scaled better than this, whatever its profile says.
constexpr double kLeastScaleError = 0.005;
constexpr Angle kLeastAlignmentError = degrees(0.5);

/// Per root second. The constants may creep, so that an early wrong estimate does not stand for ever.
constexpr double kScaleCreep = 3e-5;
constexpr double kAlignmentCreep = 3e-5;

/// In seconds: what filters, buffers and a serial line may add to one sensor's time stamps.
constexpr double kLikelyDelay = 0.5;

/// Per root second. A map that was drawn with the wrong delay bears it out for a while, so it must not set hard.
constexpr double kDelayCreep = 7e-3;

/// How long a compass keeps a slow error.
constexpr double kWanderSeconds = 100;

Eigen::Vector2d turned(const Eigen::Vector2d& vector, double angle) {
    return Eigen::Rotation2Dd(angle) * vector;
}

Eigen::Vector2d toStarboardOf(const Eigen::Vector2d& vector) {
    return {-vector.y(), vector.x()};
}

} // namespace

Gaussian startingBelief(const dive::VehicleProfile& vehicle) {
    State sigma = State::Zero();
    sigma.segment<2>(North).setConstant(vehicle.start.spread);
    sigma[DvlScale] = std::max(std::hypot(vehicle.noise.velocityScale, vehicle.noise.rangeScale), kLeastScaleError);
    sigma[DvlAlignment] = std::max(vehicle.noise.velocityAlignment, kLeastAlignmentError).radians();
    sigma.segment<2>(BiasForward).setConstant(vehicle.noise.velocityBias);
    sigma[SonarDelay] = kLikelyDelay;

    Gaussian belief;
    belief.mean.segment<2>(North) << vehicle.start.north, vehicle.start.east;
    belief.covariance.diagonal() = sigma.cwiseAbs2();
    return belief;
}

Transition::Transition(const Motion& motion) : motion_(motion) {
    const Eigen::Vector2d& heading = motion.headingSeconds;
    biasToStep_ << heading.x(), -heading.y(), heading.y(), heading.x();

    noise_.segment<2>(North).setConstant(std::sqrt(motion.stepVariance));
    kept_[Depth] = motion.depth ? 0 : 1;
    noise_[Depth] = std::sqrt(motion.depthVariance);
    if (motion.yawWander) {
        kept_[YawOffset] = motion.compassFound ? 0 : std::exp(-motion.seconds / kWanderSeconds);
        noise_[YawOffset] = motion.yawWander->radians() * std::sqrt(1 - kept_[YawOffset] * kept_[YawOffset]);
    } else {
        noise_[YawOffset] = std::sqrt(motion.turnVariance);
    }
    kept_[YawJitter] = 0;
    noise_[YawJitter] = motion.yawJitter.radians();
    noise_[DvlScale] = kScaleCreep * std::sqrt(motion.seconds);
    noise_[DvlAlignment] = kAlignmentCreep * std::sqrt(motion.seconds);
    noise_[SonarDelay] = kDelayCreep * std::sqrt(motion.seconds);
    kept_.segment<2>(BridgeNorth).setConstant(motion.continuesBridge ? 1 : 0);
    noise_.segment<2>(BridgeNorth).setConstant(std::sqrt(motion.bridgeVariance));
}

Eigen::Vector2d Transition::calibratedStep(const State& state) const {
    const Eigen::Vector2d steady = (1 + state[DvlScale]) * turned(motion_.steadyStep, state[DvlAlignment]);
    return turned(motion_.step.head<2>() - motion_.steadyStep + steady, state[YawOffset]);
}

State Transition::apply(const State& state) const {
    State next = state.cwiseProduct(kept_);
    next.segment<2>(North) += calibratedStep(state) + biasToStep_ * state.segment<2>(BiasForward) +
                              motion_.bridgedSeconds * next.segment<2>(BridgeNorth);
    next[Depth] += motion_.depth.value_or(motion_.step.z());
    return next;
}

Covariance Transition::jacobianAt(const State& state) const {
    const Eigen::Vector2d steady = turned(motion_.steadyStep, state[YawOffset] + state[DvlAlignment]);
    Covariance jacobian = kept_.asDiagonal();
    jacobian.block<2, 1>(North, YawOffset) = toStarboardOf(calibratedStep(state));
    jacobian.block<2, 1>(North, DvlAlignment) = (1 + state[DvlScale]) * toStarboardOf(steady);
    jacobian.block<2, 1>(North, DvlScale) = steady;
    jacobian.block<2, 2>(North, BiasForward) = biasToStep_;
    jacobian.block<2, 2>(North, BridgeNorth).diagonal().setConstant(motion_.bridgedSeconds * kept_[BridgeNorth]);
    return jacobian;
}

Observation::View Observation::placementView() {
    View view = View::Identity();
    view(3, YawJitter) = 1;
    return view;
}

Observation Observation::ofPair(StateIndex first, const Eigen::Vector2d& value, double variance) {
    Observation observation{.view = View::Zero()};
    observation.view.block<2, 2>(0, first).setIdentity();
    observation.centre.head<2>() = value;
    observation.information.diagonal().head<2>().setConstant(1 / variance);
    return observation;
}

} // namespace cenote::navigation
