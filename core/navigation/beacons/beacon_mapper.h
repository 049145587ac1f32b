#pragma once

#include "core/navigation/landmarks/mapper.h"

namespace cenote::navigation {

/// Range-only SLAM, which with surveyed beacons is long-baseline navigation.
///
/// A beacon is placed where its ranges cross, once they do so on one side only. The whole dive is then adjusted, and a
/// Kalman filter is run through it again, to carry on from there. That is repeated at ever longer intervals.
std::unique_ptr<Mapper> makeBeaconMapper(const MapperStart& start);

} // namespace cenote::navigation
