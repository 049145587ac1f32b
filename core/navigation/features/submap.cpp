#include "core/navigation/features/submap.h"

namespace cenote::navigation {

Eigen::Matrix<double, 2, 3> leverFor(const Eigen::Vector2d& offset) {
    Eigen::Matrix<double, 2, 3> lever;
    lever << Eigen::Matrix2d::Identity(), swingOf(offset);
    return lever;
}

Root Root::at(const Eigen::Vector2d& point) {
    Root root{.pose = {point.x(), point.y(), 0}};
    root.byPoints.topLeftCorner<2, 2>().setIdentity();
    return root;
}

Root Root::between(const Eigen::Vector2d& first, const Eigen::Vector2d& second) {
    // Keeps the direction's variance finite, should the two turn out to be one.
    constexpr double kShortestSquared = 1e-4;
    const Eigen::Vector2d line = second - first;
    const Eigen::RowVector2d bySecond = swingOf(line).transpose() / std::max(line.squaredNorm(), kShortestSquared);
    Root root = at(first);
    root.pose.z() = std::atan2(line.y(), line.x());
    root.byPoints.row(2) << -bySecond, bySecond;
    return root;
}

WorldView::WorldView(const FeatureMap& map, const Anchor& anchor) : map_(&map), location_(anchor.location) {
    root_.pose.head<2>() = anchor.fixedPoint;
    if (!anchor.root.empty()) {
        const std::size_t first = map.find(anchor.root.front()).value();
        const std::size_t last = map.find(anchor.root.back()).value();
        root_ = anchor.root.size() == 1 ? Root::at(map.placeOf(first))
                                        : Root::between(map.placeOf(first), map.placeOf(last));
        rootElements_ = {FeatureMap::elementOf(first), FeatureMap::elementOf(last)};
    }
    turn_ = turning(location_.z() - root_.pose.z());
    root_.byPoints.topRows<2>() = turn_ * root_.byPoints.topRows<2>();
    Eigen::Matrix<double, 4, 3> pointsWithRoot;
    pointsWithRoot << tieToRoot(rootElements_[0]), tieToRoot(rootElements_[1]);
    sharedCovariance_ = anchor.covariance + root_.byPoints * pointsWithRoot;
}

Eigen::Vector2d WorldView::toWorld(const Eigen::Vector2d& point) const {
    return location_.head<2>() + turn_ * (point - root_.pose.head<2>());
}

WorldView::Lever WorldView::leverOf(const Eigen::Vector2d& point) const {
    return leverFor(turn_ * (point - root_.pose.head<2>()));
}

WorldView::Lever WorldView::tieToRoot(Eigen::Index element) const {
    const JointGaussian& filter = map_->filter();
    return filter.pairCovariance(element, rootElements_[0]) * root_.byPoints.leftCols<2>().transpose() +
           filter.pairCovariance(element, rootElements_[1]) * root_.byPoints.rightCols<2>().transpose();
}

Eigen::Matrix2d WorldView::covariance(std::size_t one, std::size_t other) const {
    const Lever left = leverOf(map_->placeOf(one));
    const Lever right = leverOf(map_->placeOf(other));
    return (turn_ * map_->covariance(one, other) - left * tieToRoot(FeatureMap::elementOf(other)).transpose()) *
               turn_.transpose() +
           (left * sharedCovariance_ - turn_ * tieToRoot(FeatureMap::elementOf(one))) * right.transpose();
}

Landmark WorldView::landmark(std::size_t feature) const {
    const Feature& known = (*map_)[feature];
    const Eigen::Vector2d place = placeOf(feature);
    const auto number = known.confirmed() ? static_cast<dive::TargetId>(known.ids.front()) : dive::TargetId{};
    return {.id = known.label.value_or(number),
            .kind = known.confirmed() ? Landmark::Kind::Feature : Landmark::Kind::Tentative,
            .position = {place.x(), place.y(), known.depth},
            .covariance = covariance(feature, feature)};
}

Gaussian WorldView::vehicle() const {
    using ByPose = Eigen::Matrix<double, StateSize, 3>;
    Gaussian belief = map_->filter().vehicle();
    ByPose lever = ByPose::Zero();
    lever.topRows<2>() = leverOf(belief.mean.head<2>());
    lever(YawOffset, 2) = 1;
    ByPose tie;
    for (Eigen::Index element = 0; element < StateSize; element += 2) {
        tie.middleRows<2>(element) = tieToRoot(element);
    }
    tie.topRows<2>() = turn_ * tie.topRows<2>();

    belief.mean.head<2>() = toWorld(belief.mean.head<2>());
    belief.mean[YawOffset] += location_.z() - root_.pose.z();
    belief.covariance.topRows<2>() = turn_ * belief.covariance.topRows<2>();
    belief.covariance.leftCols<2>() = belief.covariance.leftCols<2>() * turn_.transpose();
    belief.covariance +=
        ByPose(lever * sharedCovariance_ - tie).lazyProduct(lever.transpose()) - lever.lazyProduct(tie.transpose());
    return belief;
}

Gaussian WorldView::toMap(Gaussian belief) const {
    belief.mean.head<2>() = root_.pose.head<2>() + turn_.transpose() * (belief.mean.head<2>() - location_.head<2>());
    belief.mean[YawOffset] -= location_.z() - root_.pose.z();
    belief.covariance.topRows<2>() = turn_.transpose() * belief.covariance.topRows<2>();
    belief.covariance.leftCols<2>() = belief.covariance.leftCols<2>() * turn_;
    return belief;
}

Root WorldView::rootOf(std::span<const std::size_t> features) const {
    return features.size() == 1 ? Root::at(placeOf(features[0]))
                                : Root::between(placeOf(features[0]), placeOf(features[1]));
}

Anchor WorldView::anchorAt(std::span<const std::size_t> features, std::vector<FeatureId> ids) const {
    const std::size_t first = features.front();
    const std::size_t last = features.back();
    Eigen::Matrix4d points;
    points << covariance(first, first), covariance(first, last), covariance(last, first), covariance(last, last);
    const Root root = rootOf(features);
    return {.root = std::move(ids),
            .location = root.pose,
            .covariance = root.byPoints * points * root.byPoints.transpose()};
}

double WorldView::vagueness() const {
    double sum = 0;
    int count = 0;
    for (std::size_t feature = 0; feature < map_->size(); ++feature) {
        if ((*map_)[feature].confirmed()) {
            sum += covariance(feature, feature).trace();
            ++count;
        }
    }
    return count > 0 ? sum / count : std::numeric_limits<double>::infinity();
}

} // namespace cenote::navigation
