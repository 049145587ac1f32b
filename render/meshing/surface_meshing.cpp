#include "render/meshing/meshers.h"
#include "render/meshing/neighbourhood.h"

namespace cenote::render {
namespace {

using Field = Neighbourhood::Field;

/// Gibson's surface nets: a vertex in each cube of eight cell centres that the zero level of `rock` passes through, and
/// a quad across each edge between centres that it cuts.
class SurfaceNet {
public:
    /// `rock` is positive inside. The surface has holes where `support` is negative.
    struct Fields {
        Field rock;
        Field support;
        Field wall;
        Field water;
        Field evidence;
    };

    explicit SurfaceNet(const Fields& fields) : fields_(fields) { vertexAt_.fill(-1); }

    Mesh build() && {
        for (int inBlock = 0; inBlock < map::Block::kCells; ++inBlock) {
            for (int axis = 0; axis < 3; ++axis) {
                crossEdge(Neighbourhood::indexOf(map::Block::offsetOf(inBlock)), axis);
            }
        }
        return std::move(mesh_);
    }

private:
    static Eigen::Vector3f cornerOffset(int corner) {
        return Eigen::Vector3i(corner & 1, corner >> 1 & 1, corner >> 2).cast<float>();
    }

    static int cornerIndex(int cube, int corner) {
        return cube + (corner & 1) + Neighbourhood::kSide * ((corner >> 1 & 1) + Neighbourhood::kSide * (corner >> 2));
    }

    void crossEdge(int from, int axis) {
        const int to = from + Neighbourhood::kStrides.at(axis);
        const bool leavesRock = fields_.rock[from] > 0;
        if (leavesRock == (fields_.rock[to] > 0) || fields_.support[from] + fields_.support[to] < 0) {
            return;
        }
        const int first = Neighbourhood::kStrides.at((axis + (leavesRock ? 1 : 2)) % 3);
        const int second = Neighbourhood::kStrides.at((axis + (leavesRock ? 2 : 1)) % 3);
        const std::array quad{vertexIn(from - first - second), vertexIn(from - second), vertexIn(from),
                              vertexIn(from - first)};
        mesh_.addQuad(quad[0], quad[1], quad[2], quad[3]);
    }

    /// The mean of the places where the surface cuts the cube's edges, from its lowest corner.
    [[nodiscard]] Eigen::Vector3f placeIn(int cube) const {
        Eigen::Vector3f sum = Eigen::Vector3f::Zero();
        float crossings = 0;
        for (int corner = 0; corner < 8; ++corner) {
            for (const int other : {corner | 1, corner | 2, corner | 4}) {
                const float here = fields_.rock[cornerIndex(cube, corner)];
                const float there = fields_.rock[cornerIndex(cube, other)];
                if ((here > 0) != (there > 0)) {
                    sum += cornerOffset(corner) + (cornerOffset(other) - cornerOffset(corner)) * here / (here - there);
                    ++crossings;
                }
            }
        }
        return sum / crossings;
    }

    std::int32_t vertexIn(int cube) {
        std::int32_t& known = vertexAt_.at(cube);
        if (known >= 0) {
            return known;
        }
        Mesh::Vertex vertex{placeIn(cube), Eigen::Vector3f::Zero(), Eigen::Vector3f::Zero()};
        float wall = 0;
        for (int corner = 0; corner < 8; ++corner) {
            const int index = cornerIndex(cube, corner);
            const float nearness = (1 - (cornerOffset(corner) - vertex.position).array().abs()).prod();
            vertex.normal -= gradientOf(fields_.rock, index) * nearness;
            vertex.towardsWater += gradientOf(fields_.water, index);
            vertex.evidence += fields_.evidence[index];
            wall += fields_.wall[index];
        }
        vertex.normal.normalize();
        vertex.towardsWater.normalize();
        vertex.evidence /= std::max(wall, 1e-6F) * kFullEvidence;
        constexpr int kSide = Neighbourhood::kSide;
        const Eigen::Array3i lowest(cube % kSide, cube / kSide % kSide, cube / (kSide * kSide));
        vertex.position.array() += lowest.cast<float>() + (0.5F - Neighbourhood::kMargin);
        known = static_cast<std::int32_t>(mesh_.vertices.size());
        mesh_.vertices.push_back(vertex);
        return known;
    }

    const Fields& fields_;
    std::array<std::int32_t, Neighbourhood::kCells> vertexAt_{};
    Mesh mesh_;
};

SurfaceNet::Fields smoothFields(const map::EvidenceGrid& grid, map::Cell corner, int radius) {
    const Neighbourhood cells(grid, corner);
    return {.wall = cells.wallShare(radius), .water = cells.waterShare(radius), .evidence = cells.wallEvidence(radius)};
}

} // namespace

Mesh meshWetSurface(const map::EvidenceGrid& grid, map::Cell corner) {
    // Walls are a thin and broken shell against a solid body of water, so a little wall outweighs much water.
    constexpr float kWallWeight = 2;
    constexpr float kLeastWall = 0.02F;
    if (!wallIsNear(grid, corner)) {
        return {};
    }
    SurfaceNet::Fields fields = smoothFields(grid, corner, 2);
    fields.rock = kWallWeight * fields.wall - fields.water;
    fields.support = fields.wall - kLeastWall;
    return SurfaceNet(fields).build();
}

Mesh meshClosedSurface(const map::EvidenceGrid& grid, map::Cell corner) {
    // Just above the share that a lone cell reaches, so stray echoes go and a line of cells stays.
    constexpr float kSkinLevel = 0.14F;
    if (!wallIsNear(grid, corner)) {
        return {};
    }
    SurfaceNet::Fields fields = smoothFields(grid, corner, 1);
    fields.rock = fields.wall - kSkinLevel;
    fields.support.setOnes();
    return SurfaceNet(fields).build();
}

} // namespace cenote::render
