#pragma once

#include "core/map/evidence_grid.h"

namespace cenote::map {

/// No kind changes which cells are wall, water or unknown.
enum class Compaction {
    Lossless,    ///< Equal blocks are stored once, and empty ones not at all.
    Fuzzy,       ///< Also forgets how sure the water is. Walls keep their evidence, so localizing is as exact.
    Thresholded, ///< Also forgets how sure the walls are.
};

/// A smaller grid that shares nothing with `grid`.
EvidenceGrid compact(const EvidenceGrid& grid, Compaction kind);

/// The grid with cells twice as wide. A cell is wall if any part of it was.
EvidenceGrid coarsen(const EvidenceGrid& grid);

} // namespace cenote::map
