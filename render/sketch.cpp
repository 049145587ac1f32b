#include "render/sketch.h"

#include "core/geometry/pose.h"

namespace cenote::render {

void Sketch::line(const WorldVector& from, const WorldVector& to, const QColor& colour) {
    lines.push_back({from, colour.rgba()});
    lines.push_back({to, colour.rgba()});
}

void Sketch::triangle(const std::array<WorldVector, 3>& corners, const QColor& colour) {
    for (const WorldVector& corner : corners) {
        triangles.push_back({corner, colour.rgba()});
    }
}

void Sketch::ring(const WorldVector& centre, const WorldVector& first, const WorldVector& second,
                  const QColor& colour) {
    constexpr int kStepDegrees = 6;
    const auto at = [&](int angle) { return centre + first * degrees(angle).cos() + second * degrees(angle).sin(); };
    for (int angle = 0; angle < 360; angle += kStepDegrees) {
        line(at(angle), at(angle + kStepDegrees), colour);
    }
}

void Sketch::ellipse(const WorldVector& centre, const Ellipse& shape, const QColor& colour) {
    ring(centre, directionOf<WorldFrame>(shape.heading) * shape.major,
         directionOf<WorldFrame>(shape.heading + degrees(90)) * shape.minor, colour);
}

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

} // namespace cenote::render
