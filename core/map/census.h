#pragma once

#include <cstddef>
#include <optional>

#include "core/map/evidence_grid.h"

namespace cenote::map {

/// How much a grid knows.
struct Census {
    std::size_t wallCells = 0;
    std::size_t waterCells = 0;
    std::optional<CellBox> walls; ///< The tightest box round the occupied cells.
};

Census takeCensus(const EvidenceGrid& grid);

} // namespace cenote::map
