#pragma once

#include <QPointF>
#include <QSizeF>
#include <optional>

#include "core/geometry/pose.h"

namespace cenote::render {

struct Ray {
    WorldVector origin;
    WorldVector direction; ///< Of unit length.
};

/// Where a picture is taken from. Pixels are logical ones, counted from the top left.
struct Viewpoint {
    WorldVector target;
    Angle heading = degrees(30); ///< Of the line of sight.
    Angle dip = degrees(25);     ///< Of the line of sight, below the level.
    double distance = 40;
    Angle fieldOfView = degrees(30); ///< From top to bottom.
    bool parallel = false;           ///< No perspective, at the scale that the target would have with it.
    bool aboard = false;             ///< From inside the vehicle.
    QSizeF size{640, 480};

    bool operator==(const Viewpoint&) const = default;

    [[nodiscard]] WorldVector forward() const { return directionOf<WorldFrame>(heading, -dip); }
    [[nodiscard]] WorldVector right() const { return directionOf<WorldFrame>(heading + degrees(90)); }
    [[nodiscard]] WorldVector up() const { return directionOf<WorldFrame>(heading, degrees(90) - dip); }
    [[nodiscard]] WorldVector eye() const { return target - forward() * distance; }

    /// Half the height of the picture, for each metre from the eye.
    [[nodiscard]] double spread() const { return std::tan(fieldOfView.radians() / 2); }

    [[nodiscard]] double metresPerPixel(const WorldVector& at) const;
    [[nodiscard]] Ray rayThrough(QPointF pixel) const;

    /// None for a point behind the eye.
    [[nodiscard]] std::optional<QPointF> project(const WorldVector& point) const;
};

} // namespace cenote::render
