#pragma once

#include <optional>

#include "core/map/evidence_grid.h"

namespace cenote::map {

/// The distance from `origin` along the unit vector `direction` to where the ray enters its first occupied cell, if
/// that is within `maxRange`.
std::optional<double> castRay(const EvidenceGrid& grid, const WorldVector& origin, const WorldVector& direction,
                              double maxRange);

} // namespace cenote::map
