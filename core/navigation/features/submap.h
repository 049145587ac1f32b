#pragma once

#include "core/navigation/features/feature_map.h"
#include "core/navigation/snapshot.h"

namespace cenote::navigation {

/// Ties a map's own axes to the world. Its root is a feature, which a second gives a direction where there is no
/// compass; or else it is a fixed point in the map. The default leaves the map's axes those of the world.
struct Anchor {
    std::vector<FeatureId> root;
    Eigen::Vector2d fixedPoint = Eigen::Vector2d::Zero();
    LevelPose location = LevelPose::Zero(); ///< Of the root, in the world.
    Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
};

struct Submap {
    FeatureMap map;
    Anchor anchor;
    Eigen::Vector2d centre = Eigen::Vector2d::Zero(); ///< Of the water that it serves, in the world.
};

/// The pose that one point, or one and the direction to a second, makes; and how it varies with them.
struct Root {
    static Root at(const Eigen::Vector2d& point);
    static Root between(const Eigen::Vector2d& first, const Eigen::Vector2d& second);

    LevelPose pose = LevelPose::Zero();
    Eigen::Matrix<double, 3, 4> byPoints = Eigen::Matrix<double, 3, 4>::Zero();
};

/// A map as it lies in the world: shifted to its root, and put at the root's location. The map must outlive the view.
class WorldView {
public:
    WorldView(const FeatureMap& map, const Anchor& anchor);
    explicit WorldView(const Submap& submap) : WorldView(submap.map, submap.anchor) {}

    [[nodiscard]] const FeatureMap& map() const { return *map_; }
    [[nodiscard]] Eigen::Vector2d placeOf(std::size_t feature) const { return toWorld(map_->placeOf(feature)); }
    [[nodiscard]] Eigen::Matrix2d covariance(std::size_t one, std::size_t other) const;
    [[nodiscard]] Landmark landmark(std::size_t feature) const;
    [[nodiscard]] Gaussian vehicle() const;

    /// A belief in the world, in the map's axes.
    [[nodiscard]] Gaussian toMap(Gaussian belief) const;

    /// The root that one or two features make, in the world.
    [[nodiscard]] Root rootOf(std::span<const std::size_t> features) const;

    /// That root's location, for another map that knows the same features as `ids`.
    [[nodiscard]] Anchor anchorAt(std::span<const std::size_t> features, std::vector<FeatureId> ids) const;

    /// The mean variance of its confirmed features' places: what a better anchor lowers.
    [[nodiscard]] double vagueness() const;

private:
    using Lever = Eigen::Matrix<double, 2, 3>;

    [[nodiscard]] Eigen::Vector2d toWorld(const Eigen::Vector2d& point) const;
    [[nodiscard]] Lever leverOf(const Eigen::Vector2d& point) const;
    [[nodiscard]] Lever tieToRoot(Eigen::Index element) const;

    const FeatureMap* map_;
    LevelPose location_;
    Root root_; ///< In the map. Its Jacobian is turned into the world's axes.
    std::array<Eigen::Index, 2> rootElements_{};
    Eigen::Matrix2d turn_;
    Eigen::Matrix3d sharedCovariance_; ///< Of the location and the root together, which moves every point.
};

/// How a point at `offset` from a pose moves with the pose.
Eigen::Matrix<double, 2, 3> leverFor(const Eigen::Vector2d& offset);

} // namespace cenote::navigation
