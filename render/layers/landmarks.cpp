#include "render/layers/layers.h"

namespace cenote::render {
namespace {

using navigation::Landmark;

constexpr double kBeaconPixels = 8;

/// An ellipse that is smaller than this is hidden by its dot.
constexpr double kLeastEllipsePixels = 2;

void addOutline(Sketch& sketch, std::span<const WorldVector> corners, const QColor& colour) {
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        sketch.line(corners[corner], corners[(corner + 1) % corners.size()], colour);
    }
}

/// Filled for a surveyed beacon.
void addDiamond(Sketch& sketch, const Shot& shot, const WorldVector& place, const QColor& colour, bool filled) {
    const double size = kBeaconPixels * shot.viewpoint.metresPerPixel(place);
    const WorldVector right = shot.viewpoint.right() * size;
    const WorldVector up = shot.viewpoint.up() * size;
    const std::array corners{place + up, place + right, place - up, place - right};
    addOutline(sketch, corners, colour);
    if (filled) {
        sketch.triangle({corners[0], corners[1], corners[2]}, colour);
        sketch.triangle({corners[0], corners[2], corners[3]}, colour);
    }
}

Sketch outlinesOf(const Shot& shot, bool active) {
    Sketch sketch{.lineWidth = active ? 2.0 : 1.0};
    for (const navigation::SubmapView& submap : shot.content.snapshot->submaps) {
        if (submap.active == active) {
            addOutline(sketch, submap.outline, faded(shot.look.colourOf(Layer::Submaps), active ? 1 : 0.4));
        }
    }
    return sketch;
}

} // namespace

Sketch sketchLandmarks(const Shot& shot, const Extent& /*extent*/) {
    Sketch sketch{.dotSize = 4, .lineWidth = 1.2};
    const QColor colour = shot.look.colourOf(Layer::Landmarks);
    for (const Landmark& landmark : shot.content.snapshot->landmarks) {
        const WorldVector& place = landmark.position;
        if (landmark.kind == Landmark::Kind::Tentative) {
            sketch.dot(place, faded(colour, 0.4));
            continue;
        }
        sketch.dot(place, colour);
        if (landmark.kind != Landmark::Kind::Feature) {
            addDiamond(sketch, shot, place, colour, landmark.kind == Landmark::Kind::SurveyedBeacon);
        }
        if (landmark.mirror) {
            addDiamond(sketch, shot, *landmark.mirror, faded(colour, 0.6), false);
            sketch.line(place, *landmark.mirror, faded(colour, 0.3));
            continue;
        }
        const Ellipse ellipse = confidenceEllipse(landmark.covariance);
        if (ellipse.major > kLeastEllipsePixels * shot.viewpoint.metresPerPixel(place)) {
            sketch.ellipse(place, ellipse, faded(colour, 0.7));
        }
    }
    return sketch;
}

Sketch sketchAssociations(const Shot& shot, const Extent& /*extent*/) {
    Sketch sketch;
    const QColor colour = shot.look.colourOf(Layer::Associations);
    for (const auto& [from, to, matched] : shot.content.snapshot->associations) {
        sketch.line(from, to, faded(colour, matched ? 0.75 : 0.18));
    }
    return sketch;
}

Sketch sketchSubmaps(const Shot& shot, const Extent& /*extent*/) {
    return outlinesOf(shot, /*active=*/false);
}

Sketch sketchActiveSubmap(const Shot& shot, const Extent& /*extent*/) {
    return outlinesOf(shot, /*active=*/true);
}

} // namespace cenote::render
