#include <fmt/format.h>
#include <hwy/targets.h>
#include <octomap/OcTree.h>

#include "core/formats/map_file.h"
#include "core/map/beam_insertion.h"
#include "core/map/compaction.h"
#include "core/map/ray_casting.h"
#include "core/map/wall_moments.h"
#include "tests/bench/engine/dense_grid.h"
#include "tests/bench/engine/measures.h"
#include "tests/bench/engine/sections.h"
#include "tests/harness/scratch_folder.h"

namespace cenote::bench {
namespace {

constexpr double kReach = 100;

struct Costs {
    double insert = 0; ///< All in seconds, for all the rays.
    double cast = 0;
    double copy = 0;
    double megabytes = 0;
    int hits = 0;
};

/// `make` gives a map of all the rays, and `cast` says whether a ray meets a wall in it.
template <class Make, class Cast>
Costs measure(const Workload& work, const Make& make, const Cast& cast) {
    Costs costs{.insert = bestSecondsFor(make), .megabytes = -heapMegabytes()};
    const auto grid = make();
    costs.megabytes += heapMegabytes();
    costs.cast = bestSecondsFor([&] {
        costs.hits =
            static_cast<int>(std::ranges::count_if(work.rays, [&](const Ray& ray) { return cast(*grid, ray); }));
    });
    std::vector<std::remove_reference_t<decltype(*grid)>> copies;
    copies.reserve(3);
    costs.copy = bestSecondsFor([&] { copies.push_back(*grid); });
    return costs;
}

/// Keeps the maps that `make` gives, so that freeing them is not timed as drawing.
template <class Make>
auto keeping(Make make) {
    return [make, kept = std::make_shared<std::vector<decltype(make())>>()] { return kept->emplace_back(make()); };
}

octomap::point3d pointOf(const WorldVector& vector) {
    return {static_cast<float>(vector.x()), static_cast<float>(vector.y()), static_cast<float>(vector.z())};
}

Costs measureOctomap(const Workload& work) {
    const auto make = [&] {
        auto tree = std::make_shared<octomap::OcTree>(kResolution);
        for (const Ray& ray : work.rays) {
            tree->insertRay(pointOf(ray.origin), pointOf(ray.end()), -1, true);
        }
        tree->updateInnerOccupancy();
        return tree;
    };
    return measure(work, keeping(make), [](const octomap::OcTree& tree, const Ray& ray) {
        octomap::point3d end;
        return tree.castRay(pointOf(ray.origin), pointOf(ray.direction), end, true, kReach);
    });
}

Costs measureDense(const Workload& work) {
    const DenseGrid blank(work.rays);
    std::vector<std::shared_ptr<DenseGrid>> prepared(3);
    std::ranges::generate(prepared, [&] { return std::make_shared<DenseGrid>(blank); });
    std::size_t used = 0;
    const auto make = [&] {
        // The timed runs are given their arrays, already cleared.
        auto grid = used < prepared.size() ? prepared[used++] : std::make_shared<DenseGrid>(blank);
        for (const Ray& ray : work.rays) {
            grid->insert(ray, 2 * work.vehicle.noise.range);
        }
        return grid;
    };
    return measure(work, make, [](DenseGrid& grid, const Ray& ray) { return grid.cast(ray, kReach).has_value(); });
}

Costs measureOurs(const Workload& work) {
    const auto make = [&] {
        auto grid = std::make_shared<map::EvidenceGrid>(kResolution);
        map::GridWriter writer(*grid);
        for (const Ray& ray : work.rays) {
            const map::Cone thin{ray.origin, ray.direction, ray.range, {}, 2 * work.vehicle.noise.range};
            map::insertWater(writer, thin);
            map::insertWall(writer, thin);
        }
        return grid;
    };
    return measure(work, keeping(make), [](const map::EvidenceGrid& grid, const Ray& ray) {
        return map::castRay(grid, ray.origin, ray.direction, kReach).has_value();
    });
}

} // namespace

PeerCost compareGrids(const Workload& work) {
    const auto rays = static_cast<double>(work.rays.size());
    fmt::print("\n{} thin rays at {} m, one thread. In brackets: how many times Cenote's time.\n\n", rays, kResolution);
    fmt::print("| | Insert a ray | Cast a ray | Rays that hit | Copy the map | Memory |\n|---|---|---|---|---|---|\n");
    const Costs ours = measureOurs(work);
    const auto print = [&](std::string_view name, const Costs& costs) {
        fmt::print("| {} | {:.2f} us ({:.1f}) | {:.3f} us ({:.1f}) | {:.0f} % | {:.2g} ms | {:.0f} MB |\n", name,
                   costs.insert / rays * 1e6, costs.insert / ours.insert, costs.cast / rays * 1e6,
                   costs.cast / ours.cast, 100 * costs.hits / rays, costs.copy * 1e3, costs.megabytes);
    };
    print("Cenote", ours);
    print("Dense array", measureDense(work));
    const Costs octomap = measureOctomap(work);
    print("OctoMap, lazy", octomap);
    return {octomap.insert, octomap.megabytes};
}

void compareKernels(const Workload& work, const map::EvidenceGrid& grid) {
    fmt::print("\n| Instruction set | The wall round an echo | Checksum |\n|---|---|---|\n");
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        double checksum = 0;
        const double seconds = bestSecondsFor([&] {
            checksum = 0;
            for (const Ray& ray : work.rays) {
                const map::WallMoments wall = map::wallMoments(grid, ray.end(), 2 * work.vehicle.noise.range);
                checksum += wall.hits + wall.centroid.sum() + wall.scatter.sum();
            }
        });
        fmt::print("| {} | {:.2f} us | {:a} |\n", hwy::TargetName(target),
                   seconds * 1e6 / static_cast<double>(work.rays.size()), checksum);
    }
    hwy::SetSupportedTargetsForTest(0);
}

void compareCompaction(const map::EvidenceGrid& grid) {
    const tests::ScratchFolder folder;
    const auto print = [&](std::string_view name, const map::EvidenceGrid& compacted) {
        formats::writeMap(folder / "map.cmap", compacted);
        fmt::print("| {} | {:.1f} MB | {:.2f} MB |\n", name, megabytes(compacted.bytes()),
                   megabytes(std::filesystem::file_size(folder / "map.cmap")));
    };
    fmt::print("\n| Compaction | In memory | As a file |\n|---|---|---|\n");
    print("None", grid);
    print("Lossless", map::compact(grid, map::Compaction::Lossless));
    print("Fuzzy", map::compact(grid, map::Compaction::Fuzzy));
    print("Thresholded", map::compact(grid, map::Compaction::Thresholded));
}

} // namespace cenote::bench
