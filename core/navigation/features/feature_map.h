#pragma once

#include "core/navigation/landmarks/joint_gaussian.h"

namespace cenote::navigation {

/// What is known of a point target, besides its place.
struct Feature {
    /// None while it is tentative. It takes over those of its duplicates.
    std::vector<FeatureId> ids;
    std::optional<dive::TargetId> label;
    double depth = 0;
    Time firstSeen;
    Time lastSeen;
    std::size_t lastLook = 0; ///< The number of the look that last saw it.
    double evidence = 0;      ///< The log of how much likelier its sightings are of one target than of clutter.
    double suspicion = 0;     ///< The log of how unlikely it is to have been missed as it lately has.
    std::size_t lastMiss = 0; ///< The number of a look.
    int hits = 1;
    int chances = 1;                   ///< The looks that had it in view.
    std::vector<FeatureId> companions; ///< Close by, but seen at the same moment, so no duplicates.

    [[nodiscard]] bool confirmed() const { return !ids.empty(); }
    [[nodiscard]] bool answersTo(FeatureId id) const { return std::ranges::find(ids, id) != ids.end(); }
};

/// A stochastic map: the vehicle and its features, with one covariance.
class FeatureMap {
public:
    explicit FeatureMap(const Gaussian& vehicle) : filter_(vehicle) {}

    /// Of the feature's north; its east is the next.
    static Eigen::Index elementOf(std::size_t feature) { return StateSize + 2 * static_cast<Eigen::Index>(feature); }

    [[nodiscard]] std::size_t size() const { return features_.size(); }
    [[nodiscard]] const Feature& operator[](std::size_t index) const { return features_[index]; }
    [[nodiscard]] Feature& operator[](std::size_t index) { return features_[index]; }
    [[nodiscard]] Eigen::Vector2d placeOf(std::size_t index) const {
        return filter_.mean().segment<2>(elementOf(index));
    }
    [[nodiscard]] Eigen::Matrix2d covariance(std::size_t one, std::size_t other) const {
        return filter_.pairCovariance(elementOf(one), elementOf(other));
    }
    [[nodiscard]] std::optional<std::size_t> find(FeatureId id) const;
    [[nodiscard]] std::optional<std::size_t> find(dive::TargetId label) const;

    /// Elements must not be added or removed through it.
    [[nodiscard]] JointGaussian& filter() { return filter_; }
    [[nodiscard]] const JointGaussian& filter() const { return filter_; }

    /// As the last feature. `variance` is that of the sighting's range and bearing.
    void add(Feature feature, const Sighting& sighting, const Eigen::Vector2d& variance);

    /// The last feature takes its index.
    void remove(std::size_t index);

    /// The vehicle and these features alone.
    [[nodiscard]] FeatureMap part(std::span<const std::size_t> kept) const;

    /// Call after an update that no compass has a part in. Without it the filter would take its own corrections for
    /// news of the whole map's heading, which no sighting can give, and grow too sure.
    void followTurn(const Eigen::VectorXd& change);

private:
    JointGaussian filter_;
    std::vector<Feature> features_;
};

} // namespace cenote::navigation
