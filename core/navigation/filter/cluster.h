#pragma once

#include <vector>

#include "core/foundation/random.h"
#include "core/navigation/motion/state.h"

namespace cenote::navigation {

struct Particle {
    State state = State::Zero();
    double weight = 1;
    double logLikelihood = 0; ///< Gathered since the weight was last brought up to date.
};

/// Particles that are each the mean of a Kalman filter, and are near enough to share one covariance.
///
/// Of any uncertainty, the *sampled share* spreads the particles and the rest widens the covariance. With a share of 1
/// this is a plain particle filter; with 0 and one particle it is an extended Kalman filter.
struct Cluster {
    /// Has exactly the mean of `belief`.
    static Cluster drawnFrom(const Gaussian& belief, int count, double sampledShare, Random& random);

    void predict(const Transition& transition, double sampledShare, Random& random);

    /// Moves each particle to where the observation puts it, and adds to its log-likelihood.
    void condition(const Observation& observation);

    /// Takes away the half of the particles that lie to one side, along the cluster's longest level axis.
    Cluster splitOff();

    [[nodiscard]] double weight() const;
    [[nodiscard]] State mean() const;
    [[nodiscard]] Gaussian gaussian() const;

    /// The covariance of the particles' placements, with the shared part.
    [[nodiscard]] Eigen::Matrix4d placementCovariance() const;

    std::vector<Particle> particles{1};
    Covariance shared = Covariance::Zero();
};

} // namespace cenote::navigation
