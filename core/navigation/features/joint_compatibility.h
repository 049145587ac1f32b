#pragma once

#include <functional>
#include <span>
#include <vector>

#include <Eigen/Core>

namespace cenote::navigation {

/// That something seen may be something known, and by how much the two differ.
struct Pairing {
    std::size_t seen = 0;
    std::size_t known = 0;
    Eigen::Vector2d innovation = Eigen::Vector2d::Zero();
    Eigen::Matrix2d covariance = Eigen::Matrix2d::Identity();

    /// Squared, by Mahalanobis.
    [[nodiscard]] double distance() const;

    /// The log of how much likelier the innovation is if the pairing is true, than among things strewn at `density`.
    [[nodiscard]] double gain(double density) const;
};

/// Pairings that can all be true at once.
struct Hypothesis {
    std::vector<std::size_t> pairings; ///< Indices of candidates.
    double gain = 0;
    double margin = 0; ///< Of its gain over that of the best hypothesis that is mostly different.
};

/// Between the innovations of two candidates, by their indices.
using CrossCovariance = std::function<Eigen::Matrix2d(std::size_t, std::size_t)>;

/// The likeliest set of jointly compatible pairings that uses nothing twice. It grows a hypothesis from each of the
/// best candidates, always by the nearest neighbour given the pairings so far, so the cost is polynomial. Where nothing
/// is ambiguous that is gated nearest-neighbour association.
Hypothesis bestHypothesis(std::span<const Pairing> candidates, const CrossCovariance& cross, double density);

} // namespace cenote::navigation
