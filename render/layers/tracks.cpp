#include "render/layers/layers.h"

namespace cenote::render {
namespace {

bool wasLost(const navigation::Estimate& estimate) {
    return estimate.quality == navigation::Quality::Lost;
}

bool wasLost(const TimedPose& /*pose*/) {
    return false;
}

/// The path through the poses of `steps` up to the present, leaving out moves too small to see. It has a gap
/// wherever the position was lost.
template <class Step>
Sketch pathThrough(const std::vector<Step>& steps, const Shot& shot, Layer layer, Time until = Time::max()) {
    Sketch sketch{.lineWidth = layer == Layer::Estimated ? 2.2 : 1.3};
    const QColor colour = shot.look.colourOf(layer);
    const WorldVector* from = nullptr;
    for (const Step& step : steps) {
        if (step.time > until) {
            break;
        }
        const WorldVector& to = step.pose.position;
        if (wasLost(step)) {
            from = nullptr;
        } else if (from == nullptr) {
            from = &to;
        } else if ((to - *from).norm() > 2 * shot.viewpoint.metresPerPixel(to)) {
            sketch.line(*std::exchange(from, &to), to, colour);
        }
    }
    return sketch;
}

/// Moves lines along the line of sight by a share of their distance, which changes only what they hide.
void bringNearer(Sketch& path, const Viewpoint& view, double share) {
    for (Sketch::Corner& corner : path.lines) {
        corner.position += (view.parallel ? view.forward() * -view.distance : view.eye() - corner.position) * share;
    }
}

} // namespace

Sketch sketchEstimatedTrack(const Shot& shot, const Extent& /*extent*/) {
    std::vector<navigation::Estimate> track = shot.content.snapshot->track.all();
    track.push_back(shot.content.snapshot->estimate);
    Sketch path = pathThrough(track, shot, Layer::Estimated);
    // Where the tracks agree, this is the one to see.
    bringNearer(path, shot.viewpoint, 0.01);
    return path;
}

Sketch sketchHiddenTrack(const Shot& shot, const Extent& extent) {
    // The way that the vehicle came shows faintly through any wall in front of it, but not through the vehicle.
    Sketch path = sketchEstimatedTrack(shot, extent);
    path.lineWidth = 1.3;
    bringNearer(path, shot.viewpoint, -0.1);
    for (Sketch::Corner& corner : path.lines) {
        corner.colour = faded(corner.colour, 0.45).rgba();
    }
    return path;
}

Sketch sketchDeadReckonedTrack(const Shot& shot, const Extent& /*extent*/) {
    return pathThrough(shot.content.snapshot->deadReckonedTrack.all(), shot, Layer::DeadReckoned);
}

Sketch sketchTrueTrack(const Shot& shot, const Extent& /*extent*/) {
    return pathThrough(*shot.content.truth, shot, Layer::Truth, shot.content.snapshot->estimate.time);
}

Sketch sketchPreviousRun(const Shot& shot, const Extent& /*extent*/) {
    return pathThrough(shot.content.previousRun.all(), shot, Layer::PreviousRun);
}

} // namespace cenote::render
