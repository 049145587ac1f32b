#pragma once

#include <vector>

#include "render/viewpoint.h"

namespace cenote::render {

enum class CameraMode { Orbit, Follow, Top, Side, VehicleEye };

/// Turns the operator's gestures and the vehicle's motion into a viewpoint. Until it is moved by hand, it keeps the
/// whole scene in view.
class Camera {
public:
    [[nodiscard]] CameraMode mode() const { return mode_; }
    void setMode(CameraMode mode);

    void resize(QSizeF size);
    void setVehicle(const Pose& pose) { vehicle_ = pose; }

    /// A flat scene is looked at more steeply, unless the operator has chosen the angle.
    void setFlatScene(bool flat);

    /// Points that enclose the scene.
    void setOutline(std::vector<WorldVector> outline);

    /// A drag: it turns the view, but pans the top view, whose north stays up.
    void turn(QPointF pixels);

    /// Panning lets go of the vehicle.
    void pan(QPointF pixels);

    /// A factor above one moves nearer, keeping what is under `pixel` in place.
    void zoom(double factor, QPointF pixel);

    /// Goes back to keeping the whole scene in view.
    void fit();

    /// Stops that, and stays as it is.
    void hold() { fitting_ = false; }

    [[nodiscard]] Viewpoint viewpoint() const;

private:
    void refit();

    CameraMode mode_ = CameraMode::Orbit;
    Viewpoint free_;
    Angle restingDip_ = free_.dip;
    Pose vehicle_;
    Attitude glance_; ///< Of the vehicle's eye, from the bow.
    std::vector<WorldVector> outline_;
    bool fitting_ = true;
};

} // namespace cenote::render
