#include "core/navigation/features/feature_map.h"

namespace cenote::navigation {
namespace {

std::optional<std::size_t> indexWhere(const std::vector<Feature>& features, const auto& fits) {
    const auto found = std::ranges::find_if(features, fits);
    return found == features.end() ? std::nullopt : std::optional<std::size_t>(found - features.begin());
}

} // namespace

std::optional<std::size_t> FeatureMap::find(FeatureId id) const {
    return indexWhere(features_, [&](const Feature& feature) { return feature.answersTo(id); });
}

std::optional<std::size_t> FeatureMap::find(dive::TargetId label) const {
    return indexWhere(features_, [&](const Feature& feature) { return feature.label == label; });
}

void FeatureMap::add(Feature feature, const Sighting& sighting, const Eigen::Vector2d& variance) {
    const Projection projected = project(sighting, filter_.pose());
    const Eigen::Matrix2d noise = projected.bySighting * variance.asDiagonal() * projected.bySighting.transpose();
    filter_.append(projected.point, projected.byPose, noise);
    features_.push_back(std::move(feature));
}

void FeatureMap::remove(std::size_t index) {
    filter_.removePair(elementOf(index));
    std::swap(features_[index], features_.back());
    features_.pop_back();
}

FeatureMap FeatureMap::part(std::span<const std::size_t> kept) const {
    FeatureMap part(Gaussian{});
    Elements elements;
    for (const std::size_t index : kept) {
        elements.insert(elements.end(), {elementOf(index), elementOf(index) + 1});
        part.features_.push_back(features_[index]);
    }
    part.filter_ = filter_.marginal(elements);
    return part;
}

void FeatureMap::followTurn(const Eigen::VectorXd& change) {
    Eigen::VectorXd swing = Eigen::VectorXd::Zero(change.size());
    swing.head<2>() = swingOf(change.head<2>());
    for (Eigen::Index element = StateSize; element < change.size(); element += 2) {
        swing.segment<2>(element) = swingOf(change.segment<2>(element));
    }
    filter_.coupleToTurn(swing);
}

} // namespace cenote::navigation
