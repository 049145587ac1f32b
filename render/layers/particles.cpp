#include <algorithm>

#include "render/colour_scale.h"
#include "render/layers/layers.h"

namespace cenote::render {

Sketch sketchParticles(const Shot& shot, const Extent& /*extent*/) {
    using navigation::ParticleView;
    constexpr std::size_t kMostDrawn = 10'000;
    Sketch sketch{.dotSize = 3, .lineWidth = 1.3};
    const navigation::Snapshot& snapshot = *shot.content.snapshot;
    if (snapshot.particles.empty() || shot.viewpoint.aboard) {
        return sketch;
    }
    const double heaviest = std::ranges::max(snapshot.particles, {}, &ParticleView::weight).weight;
    const std::size_t stride = 1 + snapshot.particles.size() / kMostDrawn;
    for (std::size_t index = 0; index < snapshot.particles.size(); index += stride) {
        const ParticleView& particle = snapshot.particles[index];
        sketch.dot(particle.position, weightScale().at(heaviest > 0 ? particle.weight / heaviest : 0));
    }
    sketch.ellipse(snapshot.estimate.pose.position, confidenceEllipse(snapshot.cloudCovariance),
                   shot.look.colourOf(Layer::Particles));
    return sketch;
}

} // namespace cenote::render
