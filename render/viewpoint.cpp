#include "render/viewpoint.h"

namespace cenote::render {

double Viewpoint::metresPerPixel(const WorldVector& at) const {
    const double range = parallel ? distance : std::max((at - eye()).dot(forward()), 1e-3);
    return 2 * range * spread() / size.height();
}

Ray Viewpoint::rayThrough(QPointF pixel) const {
    const WorldVector offset =
        (right() * (pixel.x() - size.width() / 2) + up() * (size.height() / 2 - pixel.y())) * metresPerPixel(target);
    if (parallel) {
        return {eye() + offset, forward()};
    }
    return {eye(), WorldVector((target + offset - eye()).normalized())};
}

std::optional<QPointF> Viewpoint::project(const WorldVector& point) const {
    if (!parallel && (point - eye()).dot(forward()) <= 0.05) {
        return std::nullopt;
    }
    const WorldVector offset = (point - target) / metresPerPixel(point);
    return QPointF(size.width() / 2 + offset.dot(right()), size.height() / 2 - offset.dot(up()));
}

} // namespace cenote::render
