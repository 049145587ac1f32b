#include "core/geometry/pose.h"

#include <algorithm>

#include <Eigen/Geometry>

namespace cenote {

Eigen::Matrix3d Attitude::matrix() const {
    using Eigen::AngleAxisd;
    using Eigen::Vector3d;
    return (AngleAxisd(yaw.radians(), Vector3d::UnitZ()) * AngleAxisd(pitch.radians(), Vector3d::UnitY()) *
            AngleAxisd(roll.radians(), Vector3d::UnitX()))
        .toRotationMatrix();
}

Attitude Attitude::fromMatrix(const Eigen::Matrix3d& matrix) {
    return {.roll = radians(std::atan2(matrix(2, 1), matrix(2, 2))),
            .pitch = radians(-std::asin(std::clamp(matrix(2, 0), -1.0, 1.0))),
            .yaw = radians(std::atan2(matrix(1, 0), matrix(0, 0)))};
}

Rotation<WorldFrame, WorldFrame> turnBy(Angle yaw) {
    return {Eigen::AngleAxisd(yaw.radians(), Eigen::Vector3d::UnitZ()).toRotationMatrix()};
}

} // namespace cenote
