#include "core/navigation/filter/cluster.h"

#include <algorithm>

#include <Eigen/Cholesky>
#include <Eigen/LU>

namespace cenote::navigation {
namespace {

/// The last element, which only scans tell of, is left whole to the Kalman filters.
constexpr Eigen::Index kSampled = SonarDelay;
constexpr Eigen::Index kUnsampled = StateSize - kSampled;
using SampledState = Eigen::Matrix<double, kSampled, 1>;
using Sampled = Eigen::Matrix<double, kSampled, kSampled>;

Eigen::Vector4d placementOf(const State& state) {
    return {state[North], state[East], state[Depth], state[YawOffset] + state[YawJitter]};
}

void symmetrise(Covariance& covariance) {
    covariance = ((covariance + covariance.transpose()) / 2).eval();
}

} // namespace

Cluster Cluster::drawnFrom(const Gaussian& belief, int count, double sampledShare, Random& random) {
    const double share = count > 1 ? sampledShare : 0;
    const Eigen::LDLT<Sampled> factors(belief.covariance.topLeftCorner<kSampled, kSampled>() * share);
    const SampledState sigma = factors.vectorD().cwiseMax(0).cwiseSqrt();
    const Sampled root = factors.transpositionsP().transpose() * Sampled(factors.matrixL()) * sigma.asDiagonal();

    Cluster cluster{std::vector<Particle>(count, {belief.mean, 1.0 / count}), belief.covariance * (1 - share)};
    cluster.shared.bottomRightCorner<kUnsampled, kUnsampled>() =
        belief.covariance.bottomRightCorner<kUnsampled, kUnsampled>();
    for (int pair = 0; pair + 1 < count; pair += 2) {
        SampledState draw;
        std::generate(draw.begin(), draw.end(), [&] { return random.normal(); });
        const SampledState offset = root.lazyProduct(draw);
        cluster.particles[pair].state.head<kSampled>() += offset;
        cluster.particles[pair + 1].state.head<kSampled>() -= offset;
    }
    return cluster;
}

void Cluster::predict(const Transition& transition, double sampledShare, Random& random) {
    State share = State::Constant(sampledShare);
    share.tail<kUnsampled>().setZero();
    if (sampledShare < 1) {
        // What a ping settles by itself is not worth a particle.
        share[YawJitter] = 0;
        share[Depth] = transition.measuresDepth() ? 0 : sampledShare;
    }
    const Covariance jacobian = transition.jacobianAt(mean());
    shared = Covariance(jacobian.lazyProduct(shared)).lazyProduct(jacobian.transpose());
    shared.diagonal() += transition.noise().cwiseAbs2().cwiseProduct(State::Ones() - share);

    // Particles take their noise in opposite pairs, so that chance does not move the cluster as a whole.
    const State sigma = transition.noise().cwiseProduct(share.cwiseSqrt());
    State noise = State::Zero();
    bool fresh = true;
    for (Particle& particle : particles) {
        for (Eigen::Index index = 0; index < StateSize; ++index) {
            noise[index] = fresh && sigma[index] > 0 ? sigma[index] * random.normal() : -noise[index];
        }
        fresh = !fresh;
        particle.state = transition.apply(particle.state) + noise;
    }
}

void Cluster::condition(const Observation& observation) {
    const Eigen::Matrix<double, StateSize, 4> cross = shared.lazyProduct(observation.view.transpose());
    const Eigen::Matrix4d seen = observation.view.lazyProduct(cross);
    const Eigen::Matrix4d stiffness = Eigen::Matrix4d::Identity() + observation.information * seen;
    const Eigen::Matrix4d yielding = stiffness.inverse();
    const Eigen::Matrix<double, StateSize, 4> gain = cross.lazyProduct(yielding);
    const Eigen::Matrix4d slack = seen * yielding;
    const double logVolume = std::log(stiffness.determinant()) / 2;

    for (Particle& particle : particles) {
        const Eigen::Vector4d offset = observation.view.lazyProduct(particle.state) - observation.centre;
        const Eigen::Vector4d pull = observation.gradient - observation.information * offset;
        particle.logLikelihood += (offset.dot(observation.gradient + pull) + pull.dot(slack * pull)) / 2 - logVolume;
        particle.state += gain.lazyProduct(pull);
    }
    shared -= gain.lazyProduct(observation.information).eval().lazyProduct(cross.transpose());
    symmetrise(shared);
}

Cluster Cluster::splitOff() {
    const Eigen::Matrix2d spread = placementCovariance().topLeftCorner<2, 2>() - shared.topLeftCorner<2, 2>();
    const Angle heading = majorHeading(spread);
    const Eigen::Vector2d axis(heading.cos(), heading.sin());
    const auto middle = particles.begin() + std::ssize(particles) / 2;
    std::ranges::nth_element(particles, middle, {}, [&](const Particle& one) { return axis.dot(one.state.head<2>()); });

    Cluster half{{middle, particles.end()}, shared};
    particles.erase(middle, particles.end());
    return half;
}

double Cluster::weight() const {
    double sum = 0;
    for (const Particle& particle : particles) {
        sum += particle.weight;
    }
    return sum;
}

/// Sums offsets from one particle, which stays exact when coordinates are in the millions.
State Cluster::mean() const {
    const State& first = particles.front().state;
    const double total = weight();
    State offset = State::Zero();
    for (const Particle& particle : particles) {
        offset += (particle.state - first) * (particle.weight / total);
    }
    return first + offset;
}

Gaussian Cluster::gaussian() const {
    Gaussian result{mean(), shared};
    const double total = weight();
    for (const Particle& particle : particles) {
        const State offset = particle.state - result.mean;
        result.covariance += (offset * (particle.weight / total)).lazyProduct(offset.transpose());
    }
    return result;
}

Eigen::Matrix4d Cluster::placementCovariance() const {
    const Observation::View view = Observation::placementView();
    Eigen::Matrix4d covariance = view.lazyProduct(shared).eval().lazyProduct(view.transpose());
    const State centre = mean();
    const double total = weight();
    for (const Particle& particle : particles) {
        const Eigen::Vector4d offset = placementOf(particle.state - centre);
        covariance += offset * (particle.weight / total) * offset.transpose();
    }
    return covariance;
}

} // namespace cenote::navigation
