#include "render/layers/layers.h"

namespace cenote::render {
namespace {

/// The path through the poses of `steps` up to the present, leaving out moves too small to see.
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
        if (from == nullptr) {
            from = &to;
        } else if ((to - *from).norm() > 2 * shot.viewpoint.metresPerPixel(to)) {
            sketch.line(*std::exchange(from, &to), to, colour);
        }
    }
    return sketch;
}

void extendTo(Sketch& path, const Pose& pose) {
    if (!path.lines.empty()) {
        const Sketch::Corner last = path.lines.back();
        path.lines.insert(path.lines.end(), {last, {pose.position, last.colour}});
    }
}

} // namespace

Sketch sketchEstimatedTrack(const Shot& shot, const Extent& /*extent*/) {
    Sketch path = pathThrough(shot.content.snapshot->track.all(), shot, Layer::Estimated);
    extendTo(path, shot.content.snapshot->estimate.pose);
    return path;
}

Sketch sketchDeadReckonedTrack(const Shot& shot, const Extent& /*extent*/) {
    Sketch path = pathThrough(shot.content.snapshot->deadReckonedTrack.all(), shot, Layer::DeadReckoned);
    extendTo(path, shot.content.snapshot->deadReckoned);
    return path;
}

Sketch sketchTrueTrack(const Shot& shot, const Extent& /*extent*/) {
    return pathThrough(*shot.content.truth, shot, Layer::Truth, shot.content.snapshot->estimate.time);
}

Sketch sketchPreviousRun(const Shot& shot, const Extent& /*extent*/) {
    return pathThrough(shot.content.previousRun.all(), shot, Layer::PreviousRun);
}

} // namespace cenote::render
