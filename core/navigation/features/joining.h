#pragma once

#include <map>

#include "core/navigation/features/submap.h"

namespace cenote::navigation {

struct JoinedMap {
    std::vector<Landmark> landmarks;
    std::map<FeatureId, std::size_t> indexOf; ///< Among the landmarks.
};

/// Makes one map of several, in which each confirmed feature is once, at the place that fits all the maps best. Its
/// covariance is that from the map that knows it best, since the maps' errors are not quite independent.
JoinedMap joinMaps(std::span<const WorldView> maps, double blur);

} // namespace cenote::navigation
