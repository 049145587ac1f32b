#include "render/meshing/map_mesh.h"
#include "tests/harness/suite.h"
#include "tests/render/room.h"

namespace cenote::tests {
namespace {

using render::MapMesh;
using render::Mesh;
using Chunks = std::map<map::Cell, Mesh>;

Mesh joined(const Chunks& chunks) {
    Mesh whole;
    for (const auto& [corner, mesh] : chunks) {
        whole.append(mesh, Eigen::Vector3i(corner.x, corner.y, corner.z).cast<float>());
    }
    return whole;
}

Mesh meshOf(const map::EvidenceGrid& grid, render::Mesher mesher) {
    return joined(MapMesh(mesher, grid.resolution()).update(grid));
}

/// Negative for a closed mesh that faces inwards.
double volumeOf(const Mesh& mesh) {
    double volume = 0;
    for (std::size_t first = 0; first < mesh.corners.size(); first += 3) {
        const auto at = [&](std::size_t corner) { return mesh.vertices[mesh.corners[first + corner]].position; };
        volume += at(0).dot(at(1).cross(at(2))) / 6;
    }
    return volume;
}

bool hasVertexNear(const Mesh& mesh, const Eigen::Vector3f& place) {
    return std::ranges::any_of(mesh.vertices,
                               [&](const Mesh::Vertex& vertex) { return (vertex.position - place).norm() < 2; });
}

} // namespace

class MeshingTest : public QObject {
    Q_OBJECT

private slots:
    void theSurfaceEnclosesTheWaterAndFacesIt() {
        const Mesh mesh = meshOf(roomMap(40), render::meshWetSurface);
        CENOTE_COMPARE_NEAR(std::cbrt(-volumeOf(mesh)), 41, 1.5);
        for (const Mesh::Vertex& vertex : mesh.vertices) {
            QVERIFY(vertex.normal.dot(Eigen::Vector3f::Constant(20) - vertex.position) > 0);
        }
    }

    void voxelsHaveOnlyTheirExposedFaces() {
        const Mesh mesh = meshOf(roomMap(10), render::meshVoxels);
        QCOMPARE(mesh.weight(), 2U * 6 * (12 * 12 + 10 * 10));
        CENOTE_COMPARE_NEAR(volumeOf(mesh), 12 * 12 * 12 - 1000, 0.1);
        QCOMPARE(meshOf(roomMap(10), render::meshPoints).weight(), 12U * 12 * 12 - 1000);
    }

    void smoothingKeepsAPoleButNotAStrayEcho() {
        map::EvidenceGrid grid = roomMap(24);
        {
            map::GridWriter writer(grid);
            for (int step = 0; step < 24; ++step) {
                writer.set({8, 15, step}, 40);
                writer.set({30 + step, 12, 12}, -2);
            }
            writer.set({54, 12, 12}, map::kHit);
        }
        const Mesh mesh = meshOf(grid, render::meshWetSurface);
        QVERIFY(hasVertexNear(mesh, {8.5, 15.5, 12}));
        QVERIFY(!hasVertexNear(mesh, {54, 12.5, 12.5}));
    }

    void onlyChangedBlocksAreMeshedAgain() {
        map::EvidenceGrid grid = roomMap(48);
        MapMesh mesh(render::meshWetSurface, 1);
        Chunks chunks = mesh.update(grid);
        const std::size_t atFirst = mesh.blocksMeshed();
        QVERIFY(mesh.update(grid).empty());

        map::GridWriter(grid).set({31, 7, 0}, 100);
        for (const auto& [corner, changed] : mesh.update(grid)) {
            chunks[corner] = changed;
        }
        QCOMPARE(mesh.blocksMeshed() - atFirst, 8U);
        QVERIFY(std::ranges::equal(joined(chunks).vertices, meshOf(grid, render::meshWetSurface).vertices, {},
                                   &Mesh::Vertex::position, &Mesh::Vertex::position));
    }

    void workCanBeSpreadOverManyPictures() {
        const map::EvidenceGrid grid = roomMap(40);
        MapMesh mesh(render::meshPoints, 1);
        Chunks chunks = mesh.update(grid, {});
        QVERIFY(!mesh.complete());
        while (!mesh.complete()) {
            chunks.merge(mesh.update(grid, {}));
        }
        QCOMPARE(joined(chunks).weight(), meshOf(grid, render::meshPoints).weight());
    }

    void coarseChunksKeepTheirShape() {
        Chunks chunks = MapMesh(render::meshWetSurface, 1).update(roomMap(40, 1, {5, 9, 14}));
        const Mesh fine = joined(chunks);
        for (auto& [corner, mesh] : chunks) {
            mesh = render::coarsened(mesh, MapMesh::kChunkSide, 4);
        }
        QVERIFY(joined(chunks).weight() < fine.weight() / 8);
        CENOTE_COMPARE_NEAR(volumeOf(joined(chunks)) / volumeOf(fine), 1, 0.03);
    }
};

CENOTE_SUITE(MeshingTest)

} // namespace cenote::tests

#include "meshing_test.moc"
