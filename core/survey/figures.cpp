#include "core/survey/figures.h"

#include <map>

#include "core/survey/skin.h"

namespace cenote::survey {
namespace {

constexpr std::size_t kGapsListed = 5;

/// A wetness that the trail of a stray beam does not reach.
constexpr float kWellInside = 2;

/// Unseen boundary is pooled in cubes this many nodes wide.
constexpr double kNodesAcrossGap = 16;

void addVolume(const Cavity& cavity, const Box& box, Figures& figures) {
    const Eigen::Vector3d half = Eigen::Vector3d::Constant(cavity.spacing() / 2);
    double crossed = 0;
    cavity.wetness().forEachInner([&](const Field::Node& node) {
        const float wetness = cavity.wetness()[node];
        if (wetness < -1) {
            return;
        }
        const Eigen::Vector3d centre = cavity.placeOf(node.cast<double>());
        const Box inside = box.intersection({centre - half, centre + half});
        const double slope = std::max(cavity.wetness().gradientAt(node).norm(), 0.1F);
        const double volume = inside.isEmpty() ? 0 : inside.volume();
        const double wet = std::clamp(0.5 + wetness / slope, 0.0, 1.0);
        figures.waterVolume += wet * volume;
        crossed += std::min<double>(cavity.crossed()[node], wet) * volume;
        if (wetness > kWellInside && volume > 0) {
            figures.maxDepth = std::max(figures.maxDepth.value_or(-HUGE_VAL), std::min(centre.z(), box.max().z()));
        }
    });
    figures.unseenWater = figures.waterVolume > 0 ? 1 - crossed / figures.waterVolume : 0;
}

void addBoundary(const Cavity& cavity, const Box& box, Figures& figures) {
    const Skin skin = skinOf(cavity);
    std::map<std::array<double, 3>, Gap> gaps;
    double unseen = 0;
    for (const Skin::Quad& quad : skin.quads) {
        const WorldVector centre = skin.centreOf(quad);
        if (!box.contains(centre.plain())) {
            continue;
        }
        const double area = skin.areaOf(quad);
        if (quad.edge == Cavity::Edge::Wall) {
            figures.wallArea += area;
            figures.maxDepth = std::max(figures.maxDepth.value_or(centre.z()), centre.z());
        } else if (quad.edge == Cavity::Edge::Unseen && area > 0) {
            const Eigen::Array3d cube = (centre.array() / (kNodesAcrossGap * cavity.spacing())).floor();
            Gap& gap = gaps[{cube.x(), cube.y(), cube.z()}];
            gap.area += area;
            gap.position += (centre - gap.position) * (area / gap.area);
            unseen += area;
        }
    }
    figures.unseenWall = unseen > 0 ? unseen / (unseen + figures.wallArea) : 0;
    for (const auto& [cube, gap] : gaps) {
        figures.gaps.push_back(gap);
    }
    std::ranges::stable_sort(figures.gaps, std::greater(), &Gap::area);
    figures.gaps.resize(std::min(figures.gaps.size(), kGapsListed));
}

} // namespace

Figures figuresOf(const Cavity& cavity, const Box& box) {
    Figures figures;
    addVolume(cavity, box, figures);
    addBoundary(cavity, box, figures);
    return figures;
}

Span spanOf(std::span<const WorldVector> path) {
    const WorldVector step = path.back() - path.front();
    Span span{step.norm(), step.head<2>().norm(), radians(std::atan2(step.y(), step.x())), step.z()};
    for (std::size_t index = 1; index < path.size(); ++index) {
        span.length += (path[index] - path[index - 1]).norm();
    }
    return span;
}

} // namespace cenote::survey
