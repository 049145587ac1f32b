#pragma once

#include "core/navigation/motion/state.h"

namespace cenote::navigation {

/// Names a feature for as long as a run lasts, in whichever submap it is.
enum class FeatureId : std::int32_t {};

/// A point target on the level, in world axes as the compass gave them, from where the vehicle was when its frame
/// ended.
struct Sighting {
    Eigen::Vector2d origin = Eigen::Vector2d::Zero();
    double range = 0;
    Angle bearing; ///< From the compass's north.
    double below = 0;
    /// Of range and bearing, beyond the sonar's own noise.
    Eigen::Vector2d addedVariance = Eigen::Vector2d::Zero();
    std::optional<dive::TargetId> label;
    std::optional<FeatureId> feature; ///< Once it has been associated.
};

/// A transponder's slant range, from an origin as in a Sighting.
struct BeaconRange {
    dive::TargetId id{};
    double range = 0;
    Eigen::Vector2d origin = Eigen::Vector2d::Zero();
};

/// North, east, and the turn that corrects the compass, in radians.
using LevelPose = Eigen::Vector3d;
using PoseView = Eigen::Matrix<double, 3, StateSize>;

/// Takes a LevelPose out of a State.
const PoseView& poseView();

/// How a sighting differs from what a feature would give, and how that range and bearing vary.
struct Expectation {
    Eigen::Vector2d innovation;
    Eigen::Matrix<double, 2, 3> byPose;
    Eigen::Matrix2d byFeature;
};

Expectation expect(const Sighting& sighting, const LevelPose& pose, const Eigen::Vector2d& feature);

/// Where a sighting puts its target, and how that varies.
struct Projection {
    Eigen::Vector2d point;
    Eigen::Matrix<double, 2, 3> byPose;
    Eigen::Matrix2d bySighting; ///< By range and bearing.
};

Projection project(const Sighting& sighting, const LevelPose& pose);

/// Turns north and east clockwise.
Eigen::Matrix2d turning(double angle);

/// How a vector moves as it is turned clockwise, for each radian.
inline Eigen::Vector2d swingOf(const Eigen::Vector2d& vector) {
    return {-vector.y(), vector.x()};
}

/// Chi-square with two degrees of freedom, at 99.9 %.
inline constexpr double kSightingGate = 13.8;

} // namespace cenote::navigation
