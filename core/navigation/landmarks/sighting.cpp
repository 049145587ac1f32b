#include "core/navigation/landmarks/sighting.h"

#include <Eigen/Geometry>

namespace cenote::navigation {

const PoseView& poseView() {
    static const PoseView view = [] {
        PoseView picks = PoseView::Zero();
        picks(0, North) = picks(1, East) = picks(2, YawOffset) = picks(2, YawJitter) = 1;
        return picks;
    }();
    return view;
}

Eigen::Matrix2d turning(double angle) {
    return Eigen::Rotation2Dd(angle).toRotationMatrix();
}

Expectation expect(const Sighting& sighting, const LevelPose& pose, const Eigen::Vector2d& feature) {
    // A feature right underneath has no bearing.
    constexpr double kNearest = 1e-3;
    const Eigen::Matrix2d toCompass = turning(-pose.z());
    const Eigen::Vector2d fromVehicle = toCompass * (feature - pose.head<2>());
    const Eigen::Vector2d sight = fromVehicle - sighting.origin;
    const double range = std::max(sight.norm(), kNearest);

    Eigen::Matrix2d bySight;
    bySight << sight.transpose() / range, swingOf(sight).transpose() / (range * range);
    Expectation expected;
    expected.innovation << sighting.range - range,
        (sighting.bearing - radians(std::atan2(sight.y(), sight.x()))).wrapped().radians();
    expected.byFeature = bySight * toCompass;
    expected.byPose << -expected.byFeature, -bySight * swingOf(fromVehicle);
    return expected;
}

Projection project(const Sighting& sighting, const LevelPose& pose) {
    const Eigen::Matrix2d toWorld = turning(pose.z());
    const Eigen::Vector2d direction = toWorld * Eigen::Vector2d(sighting.bearing.cos(), sighting.bearing.sin());
    const Eigen::Vector2d fromVehicle = toWorld * sighting.origin + direction * sighting.range;
    Projection projected;
    projected.point = pose.head<2>() + fromVehicle;
    projected.byPose << Eigen::Matrix2d::Identity(), swingOf(fromVehicle);
    projected.bySighting << direction, swingOf(direction) * sighting.range;
    return projected;
}

} // namespace cenote::navigation
