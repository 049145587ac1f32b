#include "core/foundation/random.h"
#include "render/meshing/meshers.h"
#include "render/meshing/neighbourhood.h"

namespace cenote::render {
namespace {

Eigen::Vector3f middleOf(map::Cell cell) {
    return Eigen::Vector3i(cell.x, cell.y, cell.z).cast<float>().array() + 0.5F;
}

/// Calls `visit` with the neighbourhood, the index in it and the vertex of each wall cell.
template <class Visitor>
void forEachWallCell(const map::EvidenceGrid& grid, map::Cell corner, Visitor visit) {
    const map::Block* block = grid.blockAt(corner);
    if (block == nullptr || !block->hasWall()) {
        return;
    }
    const Neighbourhood cells(grid, corner);
    const Neighbourhood::Field water = blurred(cells.sureWater(1), 3);
    for (int inBlock = 0; inBlock < map::Block::kCells; ++inBlock) {
        if (block->isOccupied(inBlock)) {
            const map::Cell cell = map::Block::offsetOf(inBlock);
            const int index = Neighbourhood::indexOf(cell);
            const Eigen::Vector3f towardsWater = gradientOf(water, index).normalized();
            const float evidence = cells.evidence[index] / map::kSurestWall;
            visit(cells, index, Mesh::Vertex{middleOf(cell), towardsWater, towardsWater, evidence});
        }
    }
}

void addFace(Mesh& mesh, Mesh::Vertex centre, int axis, int side) {
    const auto half = [&](int turn) -> Eigen::Vector3f { return Eigen::Vector3f::Unit((axis + 3 + turn) % 3) / 2; };
    const Eigen::Vector3f across = half(side);
    const Eigen::Vector3f along = half(-side);
    centre.normal = Eigen::Vector3f::Unit(axis) * static_cast<float>(side);
    centre.position += centre.normal / 2;
    const auto first = static_cast<std::int32_t>(mesh.vertices.size());
    for (const Eigen::Vector3f& offset :
         std::array<Eigen::Vector3f, 4>{-across - along, across - along, across + along, along - across}) {
        mesh.vertices.emplace_back(centre).position += offset;
    }
    mesh.addQuad(first, first + 1, first + 2, first + 3);
}

} // namespace

Mesh meshVoxels(const map::EvidenceGrid& grid, map::Cell corner) {
    Mesh mesh;
    forEachWallCell(grid, corner, [&](const Neighbourhood& cells, int index, const Mesh::Vertex& centre) {
        for (int axis = 0; axis < 3; ++axis) {
            for (const int side : {-1, 1}) {
                if (cells.evidence[index + side * Neighbourhood::kStrides.at(axis)] <= 0) {
                    addFace(mesh, centre, axis, side);
                }
            }
        }
    });
    return mesh;
}

Mesh meshPoints(const map::EvidenceGrid& grid, map::Cell corner) {
    Mesh mesh;
    forEachWallCell(grid, corner, [&](const Neighbourhood& /*cells*/, int /*index*/, const Mesh::Vertex& centre) {
        mesh.vertices.push_back(centre);
    });
    return mesh;
}

Mesh meshWater(const map::EvidenceGrid& grid, map::Cell corner) {
    constexpr int kSamples = 8;
    Mesh mesh;
    const map::Block* block = grid.blockAt(corner);
    // A lattice would draw moiré patterns. The key keeps each block's points in place from one picture to the next.
    Random random{static_cast<std::uint64_t>(corner.x), static_cast<std::uint64_t>(corner.y),
                  static_cast<std::uint64_t>(corner.z)};
    for (int sample = 0; sample < kSamples && block != nullptr; ++sample) {
        const auto inBlock = static_cast<int>(random.below(map::Block::kCells));
        if (block->evidence[inBlock] < 0) {
            mesh.vertices.push_back(
                {middleOf(map::Block::offsetOf(inBlock)), Eigen::Vector3f::Zero(), Eigen::Vector3f::Zero()});
        }
    }
    return mesh;
}

} // namespace cenote::render
