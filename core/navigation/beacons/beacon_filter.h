#pragma once

#include "core/navigation/beacons/beacon_net.h"
#include "core/navigation/landmarks/smoother.h"

namespace cenote::navigation {

/// A Kalman filter over the vehicle, the range scale, the gyro's bias and a net's beacons.
class BeaconFilter {
public:
    /// The beacons start at their places, but only as surely as they are known without the ranges.
    BeaconFilter(const Gaussian& vehicle, BeaconNet net);

    [[nodiscard]] JointGaussian& joint() { return joint_; }
    [[nodiscard]] const JointGaussian& joint() const { return joint_; }
    [[nodiscard]] bool knows(dive::TargetId id) const { return net_.beacons.contains(id); }

    /// Carries it over a leg, up to the ranges.
    void advance(const Leg& leg);

    [[nodiscard]] double driftIn(const Leg& leg) const { return net_.driftIn(leg); }

    /// False if the range is left out as an outlier. Its beacon must be known.
    bool correct(const BeaconRange& range);

    /// Takes a range that an adjustment has seen. It is judged and linearised where that put the vehicle and the
    /// beacon, which a filter that has only just begun could not tell.
    bool recall(const BeaconRange& range, const Placement& adjusted);

    /// As now estimated.
    [[nodiscard]] BeaconNet net() const;
    [[nodiscard]] double scaleSigma() const;
    [[nodiscard]] Eigen::Matrix2d covarianceOf(dive::TargetId id) const;

private:
    [[nodiscard]] Eigen::Index elementOf(dive::TargetId id) const;
    [[nodiscard]] Linearised linearised(const BeaconRange& range, const Placement& vehicle,
                                        const Eigen::Vector3d& beacon, double scale) const;

    BeaconNet net_; ///< As it started.
    JointGaussian joint_;
};

/// Like BeaconFilter::recall(), for a filter of the vehicle alone, with the beacons taken as known.
void recallRange(JointGaussian& vehicle, const BeaconNet& net, const BeaconRange& range, const Placement& adjusted);

} // namespace cenote::navigation
