#pragma once

#include "core/navigation/beacons/beacon_filter.h"
#include "core/navigation/beacons/crossing.h"

namespace cenote::navigation {

/// The errors that dead reckoning has gathered since the start, which grow whatever corrects it.
struct Wear {
    double stepVariance = 0;
    double turnVariance = 0;
    double drift = 0; ///< In radians, as one sigma of what a gyro's bias does.
};

/// A range, and where in the dive it is.
struct Heard {
    BeaconRange range;
    std::size_t leg = 0;
    double variance = 0; ///< Of the position then, on one axis.
    Wear wear;
    bool fits = false;
};

/// Where a range was measured from.
Eigen::Vector3d sourceOf(const BeaconRange& range, const Placement& vehicle);

/// One beacon's ranges, and what they say of its place until that is firm enough for the filter.
class Caller {
public:
    void hear(const Heard& heard) { heard_.append(heard); }
    [[nodiscard]] const History<Heard>& heard() const { return heard_; }

    /// Whether enough ranges have come since the last try.
    [[nodiscard]] bool isDue() const { return heard_.size() >= nextTry_; }

    /// The beacon, if its ranges place it firmly. `path` has a placement for each leg.
    std::optional<Beacon> tryToPlace(std::span<const Placement> path, const BeaconFilter& filter, bool knowsDepth);

    [[nodiscard]] bool isAmbiguous() const { return crossing_ && crossing_->mirror; }

    /// By the last try. Its ellipse holds any mirror image too.
    [[nodiscard]] std::optional<Landmark> guess() const;

    /// As the end of a sentence about the beacon.
    [[nodiscard]] std::string whyUnplaced() const;

private:
    History<Heard> heard_;
    std::size_t nextTry_ = 0;
    std::optional<Crossing> crossing_;
};

} // namespace cenote::navigation
