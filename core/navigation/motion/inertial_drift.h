#pragma once

#include <array>
#include <optional>

#include "core/geometry/frames.h"
#include "core/geometry/time.h"

namespace cenote::navigation {

/// Learns an inertial velocity's error, and that error's rate, so as to predict it while the DVL has no lock.
///
/// How fast the rate wanders differs a millionfold between inertial systems, so several Kalman filters run side by side
/// and the one that has predicted best answers.
class InertialDrift {
public:
    InertialDrift();

    /// `error` is the inertial velocity less the DVL's.
    void learn(Time time, const WorldVector& error, double variance);

    [[nodiscard]] WorldVector errorAt(Time time) const;

    /// Of errorAt(), on each axis.
    [[nodiscard]] double varianceAt(Time time) const;

private:
    /// The three axes share one covariance.
    struct Filter {
        [[nodiscard]] Filter after(double seconds) const;

        double wander = 0; ///< The variance that the rate gains in a second.
        WorldVector error;
        WorldVector rate;
        Eigen::Matrix2d covariance;
        double logLikelihood = 0;
    };

    [[nodiscard]] Filter bestAt(Time time) const;

    std::array<Filter, 9> filters_;
    std::optional<Time> learned_;
};

} // namespace cenote::navigation
