#pragma once

#include "core/navigation/features/sonar_model.h"
#include "core/navigation/features/submap.h"

namespace cenote::navigation {

/// A feature method's maps, of which the vehicle is in one. As it stands it keeps a single map; the submap methods
/// say when to leave one for another.
class Atlas {
public:
    explicit Atlas(const MapperStart& start);
    virtual ~Atlas() = default;

    [[nodiscard]] FeatureMap& activeMap() { return active_.map; }
    [[nodiscard]] const Submap& active() const { return active_; }

    /// Oldest first.
    [[nodiscard]] std::size_t size() const { return resting_.size(); }
    [[nodiscard]] const Submap& operator[](std::size_t index) const {
        return index == activeIndex_ ? active_ : *resting_[index];
    }

    [[nodiscard]] std::vector<SubmapView> outlines(double depth) const;

    /// In the world.
    [[nodiscard]] virtual Gaussian vehicle() const { return WorldView(active_).vehicle(); }

    /// Call after each leg.
    void settle(const Leg& leg, const SonarModel& sonar);

    /// Puts the vehicle somewhere in the world.
    virtual void place(const Gaussian& belief) { active_.map.filter().replaceVehicle(belief); }

    /// A direct measurement, which may be of the position in the world.
    virtual void observe(const Observation& pair) { active_.map.filter().observe(pair); }

    /// Each map's anchor, with hindsight.
    [[nodiscard]] virtual std::vector<Anchor> finalAnchors() const;

    [[nodiscard]] virtual std::unique_ptr<Atlas> clone() const { return std::make_unique<Atlas>(*this); }

    Atlas(const Atlas&) = default;
    Atlas& operator=(const Atlas&) = delete;

protected:
    /// A cell of a square grid that is centred on the start.
    using Cell = std::pair<std::int64_t, std::int64_t>;

    /// Called once the size of a submap is known.
    virtual void moveOn(const Leg& /*leg*/, const SonarModel& /*sonar*/) {}

    /// Of a submap about its centre, in radii.
    [[nodiscard]] virtual std::vector<Eigen::Vector2d> shape() const { return {}; }

    /// Half a submap's width; zero until the vehicle has gone as far as its sonar sees.
    [[nodiscard]] double radius() const { return radius_; }
    [[nodiscard]] const Eigen::Vector2d& start() const { return start_; }
    [[nodiscard]] Cell cellOf(const Eigen::Vector2d& point) const;
    [[nodiscard]] Eigen::Vector2d centreOf(const Cell& cell) const;

    [[nodiscard]] std::size_t activeIndex() const { return activeIndex_; }
    [[nodiscard]] Anchor& activeAnchor() { return active_.anchor; }
    void open(Submap submap);
    void enter(std::size_t index);

private:
    void rest();

    Submap active_;
    std::size_t activeIndex_ = 0;
    std::vector<std::shared_ptr<const Submap>> resting_{nullptr}; ///< Shared with checkpoints.
    Eigen::Vector2d start_;
    double radius_;
};

/// Full-covariance stochastic mapping.
std::unique_ptr<Atlas> makeSingleMap(const MapperStart& start);

/// Decoupled stochastic mapping (Leonard and Feder), with cross-map relocation or with cross-map updating.
std::unique_ptr<Atlas> makeSinglePassAtlas(const MapperStart& start);
std::unique_ptr<Atlas> makeMultipassAtlas(const MapperStart& start);

/// Constant-time SLAM (Newman, Leonard and Rikoski).
std::unique_ptr<Atlas> makeLocalAtlas(const MapperStart& start);

} // namespace cenote::navigation
