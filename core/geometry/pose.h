#pragma once

#include "core/geometry/angle.h"
#include "core/geometry/frames.h"
#include "core/geometry/time.h"

namespace cenote {

/// Yaw is clockwise from above, pitch is nose up and roll is starboard down, applied in that order.
struct Attitude {
    Angle roll;
    Angle pitch;
    Angle yaw;

    [[nodiscard]] Eigen::Matrix3d matrix() const;
    static Attitude fromMatrix(const Eigen::Matrix3d& matrix);
};

/// Where the vehicle's centre is, and how the vehicle is turned.
struct Pose {
    WorldVector position;
    Attitude attitude;

    [[nodiscard]] Rotation<WorldFrame, BodyFrame> rotation() const { return {attitude.matrix()}; }
    [[nodiscard]] WorldVector toWorld(const BodyVector& point) const { return position + rotation() * point; }
};

struct TimedPose {
    Time time;
    Pose pose;
};

/// Where a sensor sits on the vehicle, and how it is turned.
struct Mounting {
    BodyVector position;
    Attitude attitude;

    [[nodiscard]] Rotation<BodyFrame, SensorFrame> rotation() const { return {attitude.matrix()}; }
};

/// The unit vector at an azimuth clockwise from the first axis and an elevation above the level.
template <class Frame>
Vector<Frame> directionOf(Angle azimuth, Angle elevation = {}) {
    return {elevation.cos() * azimuth.cos(), elevation.cos() * azimuth.sin(), -elevation.sin()};
}

/// A turn about the vertical, clockwise from above.
Rotation<WorldFrame, WorldFrame> turnBy(Angle yaw);

} // namespace cenote
