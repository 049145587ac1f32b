#include "render/meshing/meshers.h"
#include "render/meshing/neighbourhood.h"

namespace cenote::render {
namespace {

using Field = Neighbourhood::Field;

/// Gibson's surface nets: a vertex in each cube of eight cell centres that the zero level of `rock` passes through, and
/// a quad across each edge between centres that it cuts.
class SurfaceNet {
public:
    /// `rock` is positive inside. The surface has holes where `support` is negative. The fields must outlive the net.
    struct Fields {
        const Field& rock;
        const Field& support;
        const Field& wall;
        const Field& water;
        const Field& evidence;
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
            const Eigen::Vector3f outward = cornerOffset(corner).array() - 0.5F;
            vertex.normal -= outward * fields_.rock[index];
            vertex.towardsWater += outward * fields_.water[index];
            vertex.evidence += fields_.evidence[index];
            wall += fields_.wall[index];
        }
        vertex.normal.normalize();
        vertex.towardsWater.normalize();
        vertex.evidence /= std::max(wall, 1e-6F);
        constexpr int kSide = Neighbourhood::kSide;
        const Eigen::Array3i lowest(cube % kSide, cube / kSide % kSide, cube / (kSide * kSide));
        vertex.position.array() += lowest.cast<float>() + (0.5F - Neighbourhood::kMargin);
        known = static_cast<std::int32_t>(mesh_.vertices.size());
        mesh_.vertices.push_back(vertex);
        return known;
    }

    Fields fields_;
    std::array<std::int32_t, Neighbourhood::kCells> vertexAt_{};
    Mesh mesh_;
};

} // namespace

Mesh meshWetSurface(const map::EvidenceGrid& grid, map::Cell corner) {
    // A wall is a thin shell against a solid body of water. This keeps the surface from sinking behind it.
    constexpr float kWallWeight = 1.8F;
    // A stray echo leaves little wall, at the end of water that no second beam has crossed.
    constexpr float kLeastWall = 0.01F;
    constexpr float kLeastWater = 0.001F;
    if (!wallIsNear(grid, corner)) {
        return {};
    }
    const Neighbourhood cells(grid, corner);
    if (cells.evidence.maxCoeff() <= 0 || cells.evidence.minCoeff() > -kShadedWater) {
        return {};
    }
    const Field wall = blurred(cells.sureWall(kShadedWall), 3);
    if (wall.maxCoeff() < kLeastWall) {
        return {};
    }
    const Field water = blurred(cells.sureWater(kShadedWater), 3);
    const Field evidence = blurred(cells.sureWall(map::kSurestWall), 3);
    const Field crossedTwice = blurred((-cells.evidence - (kShadedWater - 1)).max(0), 3);
    Mesh mesh = SurfaceNet({kWallWeight * wall - water, (wall - kLeastWall).min(crossedTwice - kLeastWater), wall,
                            water, evidence})
                    .build();

    // Smoothing would erase a pole or a line, so sure cells that stand in open water get a skin of their own.
    constexpr float kOpenWater = 0.7F;
    constexpr float kThinnestSkin = 0.1F;
    if ((cells.evidence - kShadedWall).min(water - kOpenWater).maxCoeff() > 0) {
        const Field standing = blurred((cells.evidence > kShadedWall && water > kOpenWater).cast<float>(), 1);
        mesh.append(SurfaceNet({standing - kThinnestSkin, Field::Ones(), wall, Field::Zero(), evidence}).build(),
                    Eigen::Vector3f::Zero());
    }
    return mesh;
}

Mesh meshClosedSurface(const map::EvidenceGrid& grid, map::Cell corner) {
    // Just above the share that a lone cell reaches, so stray echoes go and a line of cells stays.
    constexpr float kSkinLevel = 0.14F;
    if (!wallIsNear(grid, corner)) {
        return {};
    }
    const Neighbourhood cells(grid, corner);
    const Field wall = blurred(cells.sureWall(1), 1);
    return SurfaceNet(
               {wall - kSkinLevel, Field::Ones(), wall, Field::Zero(), blurred(cells.sureWall(map::kSurestWall), 1)})
        .build();
}

} // namespace cenote::render
