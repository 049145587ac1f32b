#include "core/simulation/mesh_chart.h"

#include <fmt/format.h>

#include "core/map/grid_writer.h"
#include "core/simulation/mesh_rock.h"

namespace cenote::simulation {
namespace {

constexpr double kCellsOfChart = 3e7;
constexpr double kMostCellsOfChart = 2e9;

/// Enough for a prior map to hold its place against a few stray echoes.
constexpr map::Evidence kChartedWall = 4 * map::kHit;

/// Where the line from `start` along an axis passes through the mesh, as coordinates on that axis.
std::vector<double> crossingsFrom(const MeshRock& mesh, WorldVector start, int axis, double leastGap) {
    const WorldVector direction(Eigen::Vector3d::Unit(axis));
    std::vector<double> crossings;
    while (const auto range = mesh.world.castRay(start, direction, 2 * mesh.bounds.diagonal().norm())) {
        crossings.push_back(start[axis] + *range);
        start[axis] = crossings.back() + leastGap;
    }
    return crossings;
}

void chartLine(map::GridWriter& writer, const MeshRock& mesh, WorldVector place, int axis) {
    const double resolution = writer.grid().resolution();
    std::vector<double> crossings = crossingsFrom(mesh, place, axis, resolution / 20);
    for (const double crossing : crossings) {
        place[axis] = crossing;
        writer.set(writer.grid().cellAt(place), kChartedWall);
    }
    if (axis != 2) {
        return;
    }
    if (crossings.size() % 2 == 1) {
        crossings.insert(crossings.begin(), std::min(0.0, mesh.bounds.min().z()));
    }
    for (std::size_t roof = 0; roof < crossings.size(); roof += 2) {
        for (place.z() = crossings[roof]; place.z() < crossings[roof + 1]; place.z() += resolution) {
            writer.update(writer.grid().cellAt(place), [](int old) { return old > 0 ? old : map::kSurestWater / 2; });
        }
    }
}

} // namespace

map::EvidenceGrid chartOf(const MeshPlacement& placement, double resolution) {
    const MeshRock mesh = loadMesh(placement);
    const Eigen::Vector3d top = mesh.bounds.min().cwiseProduct(Eigen::Vector3d(1, 1, 0));
    const Eigen::Vector3d extent = Eigen::AlignedBox3d(mesh.bounds).extend(top).sizes();
    const auto cellsAt = [&](double size) { return (extent.array() / size + 2).prod(); };
    if (resolution <= 0) {
        for (resolution = 0.125; cellsAt(resolution) > kCellsOfChart;) {
            resolution *= 2;
        }
    }
    if (cellsAt(resolution) > kMostCellsOfChart) {
        throw Error(fmt::format("{}: is too large for cells of {:g} m", placement.path.string(), resolution));
    }
    map::EvidenceGrid grid(resolution);
    map::GridWriter writer(grid);
    const WorldVector first = grid.centreOf(grid.cellAt(WorldVector(mesh.bounds.min())));
    const Eigen::Array3i lines = (mesh.bounds.sizes() / resolution).cast<int>().array() + 2;
    for (int axis = 0; axis < 3; ++axis) {
        const auto [across, over] = std::pair((axis + 1) % 3, (axis + 2) % 3);
        for (int row = 0; row < lines[across]; ++row) {
            for (int column = 0; column < lines[over]; ++column) {
                WorldVector start = first;
                start[across] += row * resolution;
                start[over] += column * resolution;
                start[axis] -= resolution;
                chartLine(writer, mesh, start, axis);
            }
        }
    }
    return grid;
}

} // namespace cenote::simulation
