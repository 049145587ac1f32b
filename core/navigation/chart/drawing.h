#pragma once

#include <span>

#include "core/navigation/chart/logbook.h"

namespace cenote::navigation {

/// Adds a ping's open water and walls to a map.
void drawPing(map::EvidenceGrid& grid, const Ping& ping, const Placement& placement);

/// `prior`, with every mapped frame of the logbook drawn on it along `path`.
map::EvidenceGrid drawDive(map::EvidenceGrid prior, const Logbook& logbook, std::span<const Placement> path);

/// A round cell size that suits the range noise, and is neither wasteful nor crude at these ranges.
double resolutionFor(double rangeNoise, std::vector<double> ranges);

} // namespace cenote::navigation
