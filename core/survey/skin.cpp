#include "core/survey/skin.h"

#include <unordered_map>

namespace cenote::survey {
namespace {

/// Gibson's surface nets: a vertex in each cube of nodes that the boundary passes through, and a quad across each edge
/// that it cuts.
class SkinBuilder {
public:
    SkinBuilder(const Cavity& cavity, bool wallsOnly) : cavity_(cavity), wallsOnly_(wallsOnly) {}

    Skin build() && {
        cavity_.wetness().forEachInner([this](const Field::Node& node) {
            for (int axis = 0; axis < 3; ++axis) {
                cross(node, axis);
            }
        });
        return std::move(skin_);
    }

private:
    static Field::Node unit(int axis) { return Eigen::Vector3i::Unit(axis % 3); }

    void cross(const Field::Node& node, int axis) {
        const float here = cavity_.wetness()[node];
        const float there = cavity_.wetness()[node + unit(axis)];
        if ((here > 0) == (there > 0)) {
            return;
        }
        const Eigen::Array3d cut = node.cast<double>() + unit(axis).cast<double>() * here / (here - there);
        const Cavity::Edge edge = cavity_.edgeAt(cavity_.placeOf(cut));
        if (!wallsOnly_ || edge == Cavity::Edge::Wall) {
            const Field::Node first = unit(axis + (there > 0 ? 1 : 2));
            const Field::Node second = unit(axis + (there > 0 ? 2 : 1));
            skin_.quads.push_back(
                {{vertexIn(node - first - second), vertexIn(node - second), vertexIn(node), vertexIn(node - first)},
                 edge});
        }
    }

    std::int32_t vertexIn(const Field::Node& cube) {
        const Field& wetness = cavity_.wetness();
        const auto [known, isNew] =
            vertices_.try_emplace(wetness.indexOf(cube), static_cast<std::int32_t>(skin_.vertices.size()));
        if (!isNew) {
            return known->second;
        }
        Eigen::Array3d sum = Eigen::Array3d::Zero();
        Eigen::Vector3d normal = Eigen::Vector3d::Zero();
        int cuts = 0;
        for (int edge = 0; edge < 12; ++edge) {
            const int axis = edge / 4;
            const Field::Node from = cube + unit(axis + 1) * (edge & 1) + unit(axis + 2) * (edge >> 1 & 1);
            const double here = wetness[from];
            const double there = wetness[from + unit(axis)];
            normal[axis] += there - here;
            if ((here > 0) != (there > 0)) {
                sum += from.cast<double>() + unit(axis).cast<double>() * here / (here - there);
                ++cuts;
            }
        }
        skin_.vertices.push_back({cavity_.placeOf(sum / cuts), WorldVector(normal.normalized())});
        return known->second;
    }

    const Cavity& cavity_;
    bool wallsOnly_;
    std::unordered_map<Eigen::Index, std::int32_t> vertices_;
    Skin skin_;
};

std::vector<WorldVector> wallCellsOf(const map::EvidenceGrid& grid, int leastEvidence) {
    std::vector<WorldVector> centres;
    grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        for (int index = 0; index < map::Block::kCells; ++index) {
            if (block.evidence[index] >= leastEvidence) {
                centres.push_back(grid.centreOf(corner + map::Block::offsetOf(index)));
            }
        }
    });
    return centres;
}

} // namespace

WorldVector Skin::centreOf(const Quad& quad) const {
    WorldVector sum;
    for (const std::int32_t corner : quad.corners) {
        sum += vertices[corner].position;
    }
    return sum / 4;
}

double Skin::areaOf(const Quad& quad) const {
    const auto at = [&](std::size_t corner) { return vertices[quad.corners.at(corner)].position; };
    return (at(2) - at(0)).cross((at(3) - at(1)).plain()).norm() / 2;
}

Skin skinOf(const Cavity& cavity) {
    return SkinBuilder(cavity, false).build();
}

Skin wallsOf(const Cavity& cavity) {
    return SkinBuilder(cavity, true).build();
}

std::vector<WorldVector> wallPointsOf(const map::EvidenceGrid& grid) {
    constexpr int kAcrossQuad = 4;
    // A slab is too thin for a smooth solid, whose rounded rim would put its walls too near.
    if (std::vector<WorldVector> cells = isSlab(grid) ? wallCellsOf(grid, 2 * map::kHit) : decltype(cells)();
        !cells.empty()) {
        return cells;
    }
    const Skin walls = wallsOf(Cavity(grid));
    std::vector<WorldVector> points;
    for (const Skin::Quad& quad : walls.quads) {
        const auto at = [&](std::size_t corner) { return walls.vertices[quad.corners.at(corner)].position; };
        for (int row = 0; row < kAcrossQuad; ++row) {
            const WorldVector from = at(0) + (at(3) - at(0)) * ((row + 0.5) / kAcrossQuad);
            const WorldVector to = at(1) + (at(2) - at(1)) * ((row + 0.5) / kAcrossQuad);
            for (int column = 0; column < kAcrossQuad; ++column) {
                points.push_back(from + (to - from) * ((column + 0.5) / kAcrossQuad));
            }
        }
    }
    return points.empty() ? wallCellsOf(grid, 1) : points;
}

} // namespace cenote::survey
