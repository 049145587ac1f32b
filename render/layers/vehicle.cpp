#include "render/layers/layers.h"

namespace cenote::render {
namespace {

/// A dart whose nose is `size` ahead of the vehicle's centre.
void addDart(Sketch& sketch, const Pose& pose, double size, const QColor& colour, const QColor& edge) {
    const auto at = [&](double forward, double starboard, double down) {
        return pose.toWorld(BodyVector(forward, starboard, down) * size);
    };
    const WorldVector nose = at(1, 0, 0);
    const WorldVector notch = at(-0.45, 0, 0);
    const std::array rim{at(-0.8, -0.7, 0), at(-0.5, 0, -0.42), at(-0.8, 0.7, 0), at(-0.5, 0, 0.25)};
    constexpr std::array kDarkness{100, 122, 175, 150};
    for (std::size_t side = 0; side < rim.size(); ++side) {
        const WorldVector& next = rim.at((side + 1) % rim.size());
        sketch.triangle({nose, rim.at(side), next}, colour.darker(kDarkness.at(side)));
        sketch.triangle({notch, rim.at(side), next}, colour.darker(kDarkness.at(side) + 25));
        sketch.line(rim.at(side), next, edge);
    }
    sketch.line(nose, rim[0], edge);
    sketch.line(nose, rim[2], edge);
}

} // namespace

Sketch sketchVehicle(const Shot& shot, const Extent& /*extent*/) {
    constexpr double kLeastPixels = 14;
    Sketch sketch{.lineWidth = 1.3};
    const navigation::Estimate& estimate = shot.content.snapshot->estimate;
    const WorldVector& position = estimate.pose.position;
    const double size =
        std::max(shot.content.vehicle->hullRadius, kLeastPixels * shot.viewpoint.metresPerPixel(position));
    const QColor colour = shot.look.colourOf(estimate.quality);
    if (!shot.viewpoint.aboard) {
        addDart(sketch, estimate.pose, size, colour, QColor(0x1a1400));
        sketch.ellipse(position, confidenceEllipse(estimate.covariance), colour);
    }
    return sketch;
}

} // namespace cenote::render
