#pragma once

#include <map>

#include "core/navigation/landmarks/mapper.h"

namespace cenote::navigation {

struct Beacon {
    Eigen::Vector3d place;
    Eigen::Vector3d expected; ///< What is known of it without the ranges, and how well.
    Eigen::Vector3d sigma;
    bool surveyed = false;
};

/// The beacons that are placed well enough to navigate by, and how their ranges and the gyro err.
struct BeaconNet {
    std::map<dive::TargetId, Beacon> beacons;
    double scale = 1;      ///< A range reads this many times the distance.
    double scaleSigma = 0; ///< About 1, before any range.
    double noise = 0;      ///< One sigma of a range.
    Angle turnNoise;       ///< One sigma of an odometry row's turn.
    double turnBias = 0;   ///< What every row's turn lacks, as a share of that.

    /// In radians: how far the heading drifts in a leg, for a bias of 1.
    [[nodiscard]] double driftIn(const Leg& leg) const {
        return leg.motion.yawWander ? 0 : leg.odometryRows * turnNoise.radians();
    }
};

/// One sigma of BeaconNet::turnBias, before any range.
inline constexpr double kTurnBiasSigma = 0.1;

/// The range that a beacon would give, and how that varies.
struct RangeExpectation {
    double range = 0;
    Eigen::RowVector3d byPose; ///< A LevelPose.
    Eigen::RowVector3d byBeacon;
    double byScale = 0;
};

inline RangeExpectation expect(const BeaconRange& range, const Placement& vehicle, const Eigen::Vector3d& beacon,
                               double scale) {
    const Eigen::Vector2d offset = turning(vehicle.turn.radians()) * range.origin;
    Eigen::Vector3d sight = beacon - Eigen::Vector3d(vehicle.position.x(), vehicle.position.y(), vehicle.position.z());
    sight.head<2>() -= offset;
    RangeExpectation expected{
        .range = scale * sight.norm(), .byBeacon = scale * sight.normalized(), .byScale = sight.norm()};
    expected.byPose << -expected.byBeacon.head<2>(), -expected.byBeacon.head<2>().dot(swingOf(offset));
    return expected;
}

/// In metres: one sigma of a place that is not known at all.
inline constexpr double kUnknownSigma = 1000;

/// In sigmas. A range that is farther from what is expected is an outlier.
inline constexpr double kRangeGate = 4;

} // namespace cenote::navigation
