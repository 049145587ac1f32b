#pragma once

#include <deque>
#include <span>

#include "core/dive/vehicle_profile.h"
#include "core/navigation/health/pulse.h"

namespace cenote::navigation {

/// An echo in world axes as the compass gave them, from where dead reckoning had the vehicle.
struct Contact {
    Time time;
    WorldVector origin;
    WorldVector direction;
    double range = 0;
};

/// An array's two rows tell elevation this many times worse than its length tells azimuth.
inline constexpr double kElevationCoarseness = 3;

/// Trajectory sonar perception (Newman, Leonard and Rikoski): follows contacts from ping to ping by the range's
/// substantial derivative, which needs no map and no position, and lets through those that behave like a still target.
class Trajectories {
public:
    explicit Trajectories(const dive::VehicleProfile::Noise& noise) : noise_(noise) {}

    /// Takes one ping's contacts. `walk` is the variance that dead reckoning gains in a second. Returns the contacts of
    /// three steps before that have passed the test of seven.
    std::vector<Contact> take(std::span<const Contact> ping, double walk);

    [[nodiscard]] int splits() const { return splits_; }
    [[nodiscard]] int outliers() const { return outliers_; }

private:
    struct Sample {
        Contact contact;
        double steadied = 0; ///< The range, with what the vehicle's motion has changed it by taken out.
        double variance = 0;
    };
    using Trajectory = std::deque<Sample>; ///< Its latest samples.

    struct Continuation {
        Sample sample;
        double distance = 0; ///< Squared, by Mahalanobis.
    };

    [[nodiscard]] Continuation continuation(const Sample& last, const Contact& contact, double walk) const;
    std::optional<Contact> judgeMiddle(Trajectory& trajectory);

    dive::VehicleProfile::Noise noise_;
    Pulse pings_;
    std::vector<Trajectory> trajectories_;
    int splits_ = 0;
    int outliers_ = 0;
};

} // namespace cenote::navigation
