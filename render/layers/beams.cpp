#include "render/layers/layers.h"

namespace cenote::render {

Sketch sketchBeams(const Shot& shot, const Extent& /*extent*/) {
    using navigation::BeamView;
    Sketch sketch{.dotSize = 3};
    const std::vector<BeamView>& beams = shot.content.snapshot->beams;
    const double opacity = std::clamp(24.0 / static_cast<double>(beams.size() + 1), 0.12, 0.45);
    for (const BeamView& beam : beams) {
        if (beam.outcome == BeamView::Outcome::Silent || beam.health != navigation::BeamHealth::Good) {
            continue;
        }
        const bool wall = beam.outcome == BeamView::Outcome::Wall;
        const QColor colour = shot.look.colourOf(wall ? Layer::Beams : Layer::Water);
        const WorldVector echo = beam.origin + beam.direction * beam.range;
        sketch.lines.push_back({beam.origin, faded(colour, opacity / 3).rgba()});
        sketch.lines.push_back({echo, faded(colour, opacity).rgba()});
        if (wall) {
            sketch.dot(echo, colour);
        }
    }
    return sketch;
}

} // namespace cenote::render
