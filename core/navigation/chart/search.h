#pragma once

#include "core/foundation/random.h"
#include "core/navigation/chart/logbook.h"

namespace cenote::navigation {

/// Where to look for the vehicle.
struct SearchArea {
    Placement guess;
    double radius = 0; ///< In north and east; may be infinite.
    double depthSigma = 0;
    Angle turnSigma;
};

/// Looks through the map's open water for the place from which the echoes of `frames` fit. None if no place fits, or if
/// two do: a guess between them could be wrong with confidence.
std::optional<Placement> searchMap(const map::EvidenceGrid& chart, std::span<const Frame> frames,
                                   const SearchArea& area, Random& random);

} // namespace cenote::navigation
