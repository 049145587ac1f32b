#include "core/foundation/round_step.h"
#include "render/layers/layers.h"

namespace cenote::render {

double gridSpacing(const Shot& shot) {
    constexpr double kMostPixels = 90;
    const double unit = shot.look.metresPerUnit;
    return roundStep(kMostPixels * shot.viewpoint.metresPerPixel(shot.viewpoint.target) / unit) * unit;
}

Sketch sketchGrid(const Shot& shot, const Extent& extent) {
    constexpr int kReach = 14;
    Sketch sketch;
    const Viewpoint& view = shot.viewpoint;
    if (extent.box.isEmpty()) {
        return sketch;
    }
    // A floor under the scene. Seen from the side that would be one line, so there it is a backdrop.
    const bool backdrop = view.parallel && view.dip < degrees(45);
    const double spacing = gridSpacing(shot);
    const WorldVector first = backdrop ? view.right() : WorldVector(1, 0, 0);
    const WorldVector second = backdrop ? WorldVector(0, 0, 1) : WorldVector(0, 1, 0);
    WorldVector centre = view.target;
    if (backdrop) {
        centre += view.forward() * extent.box.diagonal().norm();
    } else {
        centre.z() = extent.box.max().z();
    }
    for (const WorldVector& axis : {first, second}) {
        centre += axis * -std::remainder(centre.dot(axis), spacing);
    }

    const QColor colour = shot.look.colourOf(Layer::Grid);
    const auto cornerAt = [&](int along, int across) {
        const double nearness = view.parallel ? 0.6 : std::max(1 - std::hypot(along, across) / (0.6 * kReach), 0.0);
        return Sketch::Corner{centre + (first * along + second * across) * spacing,
                              faded(colour, 0.3 * nearness).rgba()};
    };
    const int reach = view.parallel ? 3 * kReach : kReach;
    for (int line = -reach; line <= reach; ++line) {
        for (int step = -reach; step < reach; step += view.parallel ? 2 * reach : 1) {
            const int next = view.parallel ? reach : step + 1;
            sketch.lines.insert(sketch.lines.end(), {cornerAt(line, step), cornerAt(line, next), cornerAt(step, line),
                                                     cornerAt(next, line)});
        }
    }
    return sketch;
}

} // namespace cenote::render
