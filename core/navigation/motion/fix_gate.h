#pragma once

#include "core/dive/vehicle_profile.h"
#include "core/navigation/motion/state.h"

namespace cenote::navigation {

/// Puts GPS or USBL fixes in the local frame, and keeps out the wild ones.
class FixGate {
public:
    enum class Verdict {
        Fits,
        Wild,
        Overrules, ///< Several in a row agree with each other and not with the estimate, so it is that which is wrong.
    };

    struct Fix {
        Eigen::Vector2d position;
        Verdict verdict = Verdict::Fits;
    };

    explicit FixGate(const dive::VehicleProfile& vehicle) : origin_(vehicle.start.origin), sigma_(vehicle.noise.fix) {}

    /// `travelled` is how far the frame's motion had come when the fix arrived.
    void take(const GeoPoint& place, const WorldVector& travelled) { waiting_ = {place, travelled}; }

    /// The frame's last fix, moved on to the end of `motion`, where the vehicle is thought to be at `expected`.
    /// Without an origin in the profile, the first fix only ties the local frame to the Earth.
    std::optional<Fix> collect(const Motion& motion, const Eigen::Vector2d& expected,
                               const Eigen::Matrix2d& covariance);

    [[nodiscard]] double variance() const;

private:
    struct Waiting {
        GeoPoint place;
        WorldVector travelled;
    };

    std::optional<GeoPoint> origin_;
    Eigen::Vector2d originAt_ = Eigen::Vector2d::Zero();
    double sigma_;
    std::optional<Waiting> waiting_;
    Eigen::Vector2d lastSurprise_ = Eigen::Vector2d::Zero();
    int dissent_ = 0;
};

} // namespace cenote::navigation
