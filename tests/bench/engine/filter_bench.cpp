#include <numeric>

#include <fmt/format.h>

#include "core/map/grid_writer.h"
#include "core/navigation/estimator.h"
#include "tests/bench/engine/measures.h"
#include "tests/bench/engine/sections.h"

namespace cenote::bench {
namespace {

struct FilterRun {
    [[nodiscard]] double seconds() const { return std::reduce(pingSeconds.begin(), pingSeconds.end()); }

    std::vector<double> pingSeconds;
    double managingSeconds = 0; ///< Resampling and updating, which hold every copy and free of a family's map.
    int copies = 0;
    double megabytes = 0;
    double rmse = 0;
    navigation::Snapshot end;
};

FilterRun runFilter(const Workload& work, const dive::Settings& settings, std::size_t mostPings = SIZE_MAX) {
    FilterRun run{.megabytes = -heapMegabytes()};
    const auto estimator = navigation::makeEstimator(work.vehicle, settings);
    for (auto next = work.measurements.begin();
         next != work.measurements.end() && run.pingSeconds.size() < mostPings;) {
        const Time until = next->time + std::chrono::seconds(1);
        run.pingSeconds.push_back(secondsFor([&] {
            for (; next != work.measurements.end() && next->time < until; ++next) {
                estimator->take(*next);
            }
        }));
        const navigation::FilterLoad load = estimator->snapshot().load;
        run.managingSeconds += (load.resampleMs + load.updateMs) / 1000;
        run.copies += load.mapsCopied;
    }
    // Nodes return to their pool and never to the heap, so the heap is now at its peak.
    run.megabytes += heapMegabytes();
    run.end = estimator->snapshot();
    for (const navigation::Estimate& estimate : run.end.track.all()) {
        run.rmse += (estimate.pose.position - work.truthAt(estimate.time).position).head<2>().squaredNorm();
    }
    run.rmse = std::sqrt(run.rmse / static_cast<double>(run.end.track.size()));
    return run;
}

bool haveSameTrack(const FilterRun& first, const FilterRun& second) {
    const auto position = [](const navigation::Estimate& estimate) { return estimate.pose.position.plain(); };
    return std::ranges::equal(first.end.track.all(), second.end.track.all(), {}, position, position);
}

/// What eager reference counting does to copy a map, and again to free it: it visits every node.
void countEagerly(const map::EvidenceGrid::Subtree& tree, int change) {
    if (tree.node != nullptr) {
        tree.node->references += change;
        for (int index = 0; tree.shift > map::kLeafShift && index < map::Branch::kChildren; ++index) {
            countEagerly(tree.child(index), change);
        }
    }
}

map::EvidenceGrid wallsCopiedFrom(const map::EvidenceGrid& grid) {
    map::EvidenceGrid copy(grid.resolution());
    map::GridWriter writer(copy);
    grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        if (block.hasWall()) {
            writer.assign(corner, block.evidence);
        }
    });
    return copy;
}

void printCopying(std::string_view name, const FilterRun& run) {
    const map::EvidenceGrid walls = wallsCopiedFrom(run.end.map);
    const double naive = bestSecondsFor([&] { wallsCopiedFrom(walls); });
    const double eager = bestSecondsFor([&] {
        countEagerly(walls.root(), 1);
        countEagerly(walls.root(), -1);
    });
    // A map grows through the dive, so the average copy is of about half the final one.
    const auto share = [&](double secondsPerCopy) {
        const double added = run.copies * secondsPerCopy / 2;
        return 100 * (run.managingSeconds + added) / (run.seconds() + added);
    };
    fmt::print("| {} | {} | {:.1f} % | {:.0f} % ({:.2f} ms a copy) | {:.0f} % ({:.1f} ms a copy) |\n", name, run.copies,
               share(0), share(eager), eager * 1e3, share(naive), naive * 1e3);
}

} // namespace

map::EvidenceGrid compareFilters(const Workload& work, const PeerCost& octomap) {
    fmt::print("\nThe whole dive, 200 particles, {} m. In brackets: times OctoMap's one map.\n\n", kResolution);
    fmt::print("| | Time | Memory | Live RMSE | ms a ping, by fifths of the dive |\n|---|---|---|---|---|\n");
    const auto run = [&](std::string_view name, int threads, int maps) {
        FilterRun result =
            runFilter(work, {.particles = 200, .maxMaps = maps, .resolution = kResolution, .threads = threads});
        std::array<double, 5> fifths{};
        const std::size_t pings = result.pingSeconds.size();
        for (std::size_t ping = 0; ping < pings; ++ping) {
            fifths.at(ping * 5 / pings) += result.pingSeconds[ping] * 5000 / static_cast<double>(pings);
        }
        fmt::print("| {} | {:.1f} s ({:.2f}) | {:.0f} MB ({:.2f}) | {:.2f} m | {:.1f} |\n", name, result.seconds(),
                   result.seconds() / octomap.seconds, result.megabytes, result.megabytes / octomap.megabytes,
                   result.rmse, fmt::join(fifths, ", "));
        return result;
    };
    const FilterRun two = run("Two threads", 2, 0);
    const FilterRun one = run("One thread", 1, 0);
    const FilterRun own = run("Two threads, a map each", 2, 200);
    fmt::print("\nTwo threads are {:.2f} times as fast as one, with {} track.\n", one.seconds() / two.seconds(),
               haveSameTrack(one, two) ? "bit for bit the same" : "A DIFFERENT");

    fmt::print(
        "\n| Share of the run | Maps copied | Deferred counts | Eager counts | Naive copies "
        "|\n|---|---|---|---|---|\n");
    printCopying("Default", two);
    printCopying("A map each", own);
    return two.end.map;
}

void findLargestCounts(const Workload& work) {
    constexpr std::size_t kPings = 120;
    fmt::print(
        "\nThe first {} pings, two threads.\n\n| Particles | Maps | Mean ping | Slowest ping |\n|---|---|---|---|\n",
        kPings);
    for (const auto& [particles, maps] : {std::pair{5000, 0}, {100'000, 0}, {5000, 5000}}) {
        const FilterRun run =
            runFilter(work, {.particles = particles, .memoryMb = 4096, .maxMaps = maps, .threads = 2}, kPings);
        fmt::print("| {} | {} | {:.0f} ms | {:.0f} ms |\n", particles, run.end.load.maps, run.seconds() * 1000 / kPings,
                   std::ranges::max(run.pingSeconds) * 1000);
    }
}

} // namespace cenote::bench
