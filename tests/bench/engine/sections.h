#pragma once

#include "core/map/evidence_grid.h"
#include "tests/bench/engine/workload.h"

/// Each prints its own Markdown table.
namespace cenote::bench {

/// What OctoMap needs to draw one map from the true poses.
struct PeerCost {
    double seconds = 0;
    double megabytes = 0;
};

PeerCost compareGrids(const Workload& work);
void compareKernels(const Workload& work, const map::EvidenceGrid& grid);
void compareCompaction(const map::EvidenceGrid& grid);

/// Returns the map that the filter made.
map::EvidenceGrid compareFilters(const Workload& work, const PeerCost& octomap);
void findLargestCounts(const Workload& work);

} // namespace cenote::bench
