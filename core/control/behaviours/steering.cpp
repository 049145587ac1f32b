#include "core/control/behaviours/steering.h"

#include <Eigen/LU>

namespace cenote::control {
namespace {

/// Per second. With velocity loops that lag by under a second, errors then die away without overshoot.
constexpr double kPositionGain = 0.3;
constexpr double kHeadingGain = 0.45;

constexpr double kPatienceSeconds = 20;

/// How much more keeping the clearance matters than the wish.
constexpr double kObstacleWeight = 30;

/// Echoes can miss a bump, so the vehicle keeps off by this share of the clearance more, and of the range noise.
constexpr double kSpareClearance = 0.08;
constexpr double kSpareNoise = 0.5;

} // namespace

double closingSpeed(double gap, const dive::VehicleProfile::Handling& handling) {
    return std::copysign(std::min(kPositionGain * std::abs(gap), std::sqrt(handling.acceleration * std::abs(gap))),
                         gap);
}

WorldVector velocityTowards(const WorldVector& offset, double speed, const dive::VehicleProfile::Handling& handling) {
    return WorldVector(offset.normalized() * std::min(speed, closingSpeed(offset.norm(), handling)));
}

Angle turnRateTowards(Angle heading, const Situation& situation) {
    const Angle fastest = situation.vehicle.handling.turnRate;
    return std::clamp((heading - situation.pose.attitude.yaw).wrapped() * kHeadingGain, -fastest, fastest);
}

WorldVector avoidObstacles(const Wish& wish, const Situation& situation) {
    const auto& handling = situation.vehicle.handling;
    const double spare = kSpareClearance * wish.clearance + kSpareNoise * situation.surroundings.rangeNoise();
    const double keptOff = situation.vehicle.hullRadius + wish.clearance + std::min(spare, wish.clearance / 2);

    // Least squares over the limits that the velocity breaks, until those are the same ones twice running.
    Eigen::Vector3d velocity = wish.velocity;
    for (int round = 0; round < 12; ++round) {
        Eigen::Matrix3d normal = Eigen::Matrix3d::Identity();
        Eigen::Vector3d moment = wish.velocity;
        for (const Surroundings::Obstacle& obstacle : situation.surroundings.obstacles()) {
            const double limit = closingSpeed(obstacle.distanceFrom(situation.pose.position) - keptOff, handling);
            if (velocity.dot(obstacle.direction) > limit) {
                normal += kObstacleWeight * obstacle.direction * obstacle.direction.transpose();
                moment += kObstacleWeight * limit * obstacle.direction.plain();
            }
        }
        const Eigen::Vector3d next = normal.inverse() * moment;
        if (next.isApprox(velocity)) {
            break;
        }
        // Half steps keep it from swinging between two sets of limits.
        velocity = round == 0 ? next : (velocity + next) / 2;
    }
    const double fastest = std::max(wish.velocity.norm(), handling.speed / 2);
    return WorldVector(velocity * std::min(1.0, fastest / std::max(velocity.norm(), 1e-9)));
}

bool ProgressWatch::stalled(double toGo, double speed, double seconds) {
    waited_ += seconds;
    if (toGo < best_ - speed) {
        best_ = toGo;
        waited_ = 0;
    }
    return waited_ > kPatienceSeconds;
}

} // namespace cenote::control
