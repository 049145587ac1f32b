#pragma once

#include "core/navigation/beacons/beacon_net.h"
#include "core/navigation/landmarks/mapper.h"

namespace cenote::navigation {

/// Robust least squares over the whole dive: moves the path, the beacons, the range scale and the gyro's bias to where
/// the ranges, the fixes and dead reckoning agree best. `path` has a placement for each leg. Of a long dive, it uses
/// the ranges of about `mostKnots` legs, evenly spread.
void adjust(const Gaussian& start, std::span<const Leg> legs, std::size_t mostKnots, std::span<Placement> path,
            BeaconNet& net);

} // namespace cenote::navigation
