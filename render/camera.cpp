#include "render/camera.h"

#include <algorithm>

#include <Eigen/Geometry>

namespace cenote::render {
namespace {

constexpr Angle kTurnPerPixel = degrees(0.35);
constexpr double kNearest = 0.2;
constexpr double kFarthest = 1e5;
constexpr double kFitMargin = 1.05;

/// Following shows this share of the scene's size, so the walls round the vehicle are in view in a tank or a cave.
constexpr double kFollowShare = 0.33;

Angle limitedDip(Angle dip) {
    return std::clamp(dip, degrees(-89), degrees(89));
}

} // namespace

void Camera::setMode(CameraMode mode) {
    const bool wasParallel = free_.parallel;
    if (mode_ == CameraMode::Follow) {
        free_.target = vehicle_.position;
    }
    mode_ = mode;
    glance_ = {};
    free_.parallel = mode == CameraMode::Top || mode == CameraMode::Side;
    if (free_.parallel) {
        free_.heading = {};
        free_.dip = degrees(mode == CameraMode::Top ? 90 : 0);
    } else if (wasParallel) {
        free_.heading = Viewpoint().heading;
        free_.dip = restingDip_;
    }
    fit();
}

void Camera::setFlatScene(bool flat) {
    const Angle dip = flat ? degrees(55) : Viewpoint().dip;
    if (std::exchange(restingDip_, dip) == free_.dip) {
        free_.dip = dip;
    }
}

void Camera::resize(QSizeF size) {
    free_.size = size.expandedTo({1, 1});
    refit();
}

void Camera::setOutline(std::vector<WorldVector> outline) {
    outline_ = std::move(outline);
    refit();
}

void Camera::turn(QPointF pixels) {
    if (mode_ == CameraMode::Top) {
        pan(pixels);
    } else if (mode_ == CameraMode::VehicleEye) {
        glance_.yaw += kTurnPerPixel * -pixels.x();
        glance_.pitch = limitedDip(glance_.pitch + kTurnPerPixel * pixels.y());
    } else {
        fitting_ = false;
        free_.heading += kTurnPerPixel * pixels.x();
        if (mode_ != CameraMode::Side) {
            free_.dip = limitedDip(free_.dip + kTurnPerPixel * pixels.y());
        }
    }
}

void Camera::pan(QPointF pixels) {
    if (mode_ == CameraMode::VehicleEye) {
        return;
    }
    if (mode_ == CameraMode::Follow) {
        free_.target = vehicle_.position;
        mode_ = CameraMode::Orbit;
    }
    fitting_ = false;
    free_.target += (free_.up() * pixels.y() - free_.right() * pixels.x()) * free_.metresPerPixel(free_.target);
}

void Camera::zoom(double factor, QPointF pixel) {
    if (mode_ == CameraMode::VehicleEye) {
        return;
    }
    fitting_ = false;
    const double distance = std::clamp(free_.distance / factor, kNearest, kFarthest);
    if (mode_ != CameraMode::Follow) {
        const QPointF centre(free_.size.width() / 2, free_.size.height() / 2);
        pan((centre - pixel) * (1 - distance / free_.distance));
    }
    free_.distance = distance;
}

void Camera::fit() {
    fitting_ = true;
    glance_ = {};
    refit();
}

void Camera::refit() {
    if (!fitting_ || outline_.empty()) {
        return;
    }
    Eigen::Matrix3d toView;
    toView << free_.right().transpose(), free_.up().transpose(), free_.forward().transpose();
    Eigen::AlignedBox3d box;
    for (const WorldVector& point : outline_) {
        box.extend(toView * point.plain());
    }
    free_.target = WorldVector(toView.transpose() * box.center());
    const double aspect = free_.size.width() / free_.size.height();
    double distance = kNearest;
    for (const WorldVector& point : outline_) {
        const Eigen::Vector3d seen = toView * point.plain() - box.center();
        const double across = kFitMargin * std::max(std::abs(seen.x()) / aspect, std::abs(seen.y())) / free_.spread();
        distance = std::max(distance, across - (free_.parallel ? 0 : seen.z()));
    }
    free_.distance = std::min(distance * (mode_ == CameraMode::Follow ? kFollowShare : 1), kFarthest);
}

Viewpoint Camera::viewpoint() const {
    Viewpoint view = free_;
    if (mode_ == CameraMode::Follow) {
        view.target = vehicle_.position;
    } else if (mode_ == CameraMode::VehicleEye) {
        view.heading = vehicle_.attitude.yaw + glance_.yaw;
        view.dip = limitedDip(-(vehicle_.attitude.pitch + glance_.pitch));
        view.fieldOfView = degrees(70);
        view.aboard = true;
        view.distance = 10;
        view.target = vehicle_.position + view.forward() * view.distance;
    }
    return view;
}

} // namespace cenote::render
