#include "core/navigation/features/joint_compatibility.h"

#include <numbers>
#include <numeric>

#include <Eigen/Cholesky>
#include <Eigen/LU>

#include "core/navigation/landmarks/sighting.h"

namespace cenote::navigation {
namespace {

constexpr std::size_t kMostSeeds = 64;

/// A candidate, given the pairings that have been chosen.
struct Conditioned {
    std::size_t index;
    Pairing pairing;
    std::vector<Eigen::Matrix2d> ties; ///< Its blocks of the joint covariance's Cholesky factor.
};

void conditionOn(const Conditioned& chosen, std::vector<Conditioned>& open, const CrossCovariance& cross) {
    const Eigen::Matrix2d whitening = Eigen::Matrix2d(chosen.pairing.covariance.llt().matrixL()).inverse();
    const Eigen::Vector2d surprise = whitening * chosen.pairing.innovation;
    std::size_t kept = 0;
    for (Conditioned& other : open) {
        if (other.pairing.seen == chosen.pairing.seen || other.pairing.known == chosen.pairing.known) {
            continue;
        }
        Eigen::Matrix2d tie = cross(other.index, chosen.index);
        for (std::size_t earlier = 0; earlier < chosen.ties.size(); ++earlier) {
            tie -= other.ties[earlier] * chosen.ties[earlier].transpose();
        }
        tie *= whitening.transpose();
        other.pairing.innovation -= tie * surprise;
        other.pairing.covariance -= tie * tie.transpose();
        if (other.pairing.covariance.determinant() > 0 && other.pairing.distance() < kSightingGate) {
            other.ties.push_back(tie);
            std::swap(open[kept++], other);
        }
    }
    open.resize(kept);
}

/// The first pairings may cost more than they gain, as they only say where to look for the rest.
Hypothesis grownFrom(std::size_t seed, std::span<const Pairing> candidates, const CrossCovariance& cross,
                     double density) {
    std::vector<Conditioned> open;
    open.reserve(candidates.size());
    for (std::size_t index = 0; index < candidates.size(); ++index) {
        open.push_back({index, candidates[index], {}});
    }
    Hypothesis grown;
    std::size_t bestCount = 0;
    double gain = 0;
    for (auto next = open.begin() + static_cast<std::ptrdiff_t>(seed); next != open.end();
         next = std::ranges::max_element(open, {}, [&](const Conditioned& one) { return one.pairing.gain(density); })) {
        const Conditioned chosen = *next;
        grown.pairings.push_back(chosen.index);
        gain += chosen.pairing.gain(density);
        if (gain > grown.gain) {
            grown.gain = gain;
            bestCount = grown.pairings.size();
        }
        conditionOn(chosen, open, cross);
    }
    grown.pairings.resize(bestCount);
    return grown;
}

bool differsMostly(const Hypothesis& rival, const Hypothesis& best) {
    const auto isShared = [&](std::size_t index) { return std::ranges::count(best.pairings, index) > 0; };
    return 2 * std::ranges::count_if(rival.pairings, isShared) < std::ssize(rival.pairings);
}

} // namespace

double Pairing::distance() const {
    return innovation.dot(covariance.inverse() * innovation);
}

double Pairing::gain(double density) const {
    return -distance() / 2 - std::log(2 * std::numbers::pi * std::sqrt(covariance.determinant()) * density);
}

Hypothesis bestHypothesis(std::span<const Pairing> candidates, const CrossCovariance& cross, double density) {
    std::vector<std::pair<double, std::size_t>> seeds;
    for (std::size_t index = 0; index < candidates.size(); ++index) {
        seeds.emplace_back(-candidates[index].gain(density), index);
    }
    std::ranges::sort(seeds);

    std::vector<Hypothesis> grown(1);
    std::vector<bool> tried(candidates.size());
    for (const auto& [cost, seed] : seeds) {
        if (!tried[seed] && grown.size() <= kMostSeeds) {
            for (const std::size_t index : grown.emplace_back(grownFrom(seed, candidates, cross, density)).pairings) {
                tried[index] = true;
            }
        }
    }
    Hypothesis best = *std::ranges::max_element(grown, {}, &Hypothesis::gain);
    best.margin = best.gain;
    for (const Hypothesis& rival : grown) {
        if (differsMostly(rival, best)) {
            best.margin = std::min(best.margin, best.gain - rival.gain);
        }
    }
    return best;
}

} // namespace cenote::navigation
