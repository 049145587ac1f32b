#pragma once

#include "core/navigation/features/feature_map.h"
#include "core/navigation/features/sonar_model.h"

namespace cenote::navigation {

/// Which features one look's sightings are of. In each Pairing, `seen` is a sighting and `known` a feature.
struct Assignment {
    std::vector<Pairing> pairings;
    std::vector<std::size_t> strangers; ///< Sightings that are clearly of nothing in the map.
};

/// A label settles it. Otherwise confirmed features choose first, and tentative ones from what is left.
Assignment associate(const FeatureMap& map, std::span<const Sighting> sightings, const SonarModel& sonar);

/// The sightings of an assignment as one update. One that is far out, as a labelled one can be, counts for less.
Linearised linearise(const FeatureMap& map, std::span<const Sighting> sightings, std::span<const Pairing> pairings,
                     const SonarModel& sonar);

} // namespace cenote::navigation
