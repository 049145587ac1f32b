#include "core/navigation/features/atlas.h"

namespace cenote::navigation {

Atlas::Atlas(const MapperStart& start)
    : active_{.map = FeatureMap(start.belief), .centre = start.belief.mean.head<2>()},
      start_(active_.centre),
      radius_(start.settings.submapSize / 2) {}

std::vector<SubmapView> Atlas::outlines(double depth) const {
    const std::vector<Eigen::Vector2d> corners = shape();
    std::vector<SubmapView> views;
    for (std::size_t index = 0; index < size() && radius_ > 0 && !corners.empty(); ++index) {
        SubmapView& view = views.emplace_back(SubmapView{.active = index == activeIndex_});
        for (const Eigen::Vector2d& corner : corners) {
            const Eigen::Vector2d point = (*this)[index].centre + corner * radius_;
            view.outline.emplace_back(point.x(), point.y(), depth);
        }
    }
    return views;
}

void Atlas::settle(const Leg& leg, const SonarModel& sonar) {
    // Were they smaller, a vehicle would hardly have entered a submap before it left.
    constexpr double kSmallestRadius = 5;
    const double wanted = std::max(sonar.reach(), kSmallestRadius);
    if (radius_ == 0 && sonar.reach() > 0 && (active_.map.filter().mean().head<2>() - start_).norm() > wanted) {
        radius_ = wanted;
    }
    if (radius_ > 0) {
        moveOn(leg, sonar);
    }
}

std::vector<Anchor> Atlas::finalAnchors() const {
    std::vector<Anchor> anchors;
    anchors.reserve(size());
    for (std::size_t index = 0; index < size(); ++index) {
        anchors.push_back((*this)[index].anchor);
    }
    return anchors;
}

Atlas::Cell Atlas::cellOf(const Eigen::Vector2d& point) const {
    const Eigen::Vector2d cells = (point - start_) / (2 * radius_);
    return {std::llround(cells.x()), std::llround(cells.y())};
}

Eigen::Vector2d Atlas::centreOf(const Cell& cell) const {
    return start_ + Eigen::Vector2d(cell.first, cell.second) * (2 * radius_);
}

void Atlas::open(Submap submap) {
    rest();
    active_ = std::move(submap);
    activeIndex_ = resting_.size();
    resting_.emplace_back();
}

void Atlas::enter(std::size_t index) {
    rest();
    active_ = *std::exchange(resting_[index], nullptr);
    activeIndex_ = index;
}

void Atlas::rest() {
    resting_[activeIndex_] = std::make_shared<const Submap>(active_);
}

std::unique_ptr<Atlas> makeSingleMap(const MapperStart& start) {
    return std::make_unique<Atlas>(start);
}

} // namespace cenote::navigation
