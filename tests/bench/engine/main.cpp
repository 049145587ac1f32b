#include <fmt/format.h>

#include "tests/bench/engine/sections.h"

/// usage: engine-bench [DIVE]
int main(int argc, char** argv) try {
    using namespace cenote::bench;
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    const Workload work = Workload::load(argc > 1 ? std::optional<std::filesystem::path>(argv[1]) : std::nullopt);
    const PeerCost octomap = compareGrids(work);
    const cenote::map::EvidenceGrid grid = compareFilters(work, octomap);
    compareKernels(work, grid);
    compareCompaction(grid);
    findLargestCounts(work);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "engine-bench: %s\n", error.what());
    return 1;
}
