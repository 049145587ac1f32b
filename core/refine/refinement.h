#pragma once

#include "core/navigation/lost_stretches.h"
#include "core/refine/stations.h"
#include "core/survey/site.h"

/// Solving for a whole dive at once, after it has ended.
namespace cenote::refine {

/// What the filter made of the dive.
struct FirstPass {
    std::vector<TimedPose> track; ///< In time order, and not empty.
    double resolution = 1;        ///< For the new map.
    double sonarDelay = 0;
    bool useFixes = true;
    std::vector<navigation::Stretch> lost; ///< Their echoes are neither used nor drawn.
};

struct Refinement {
    survey::Site site;
    navigation::Calibration calibration; ///< Without sigmas.

    // The median distance of the echoes from the wall that they agree on; none if most agree on no wall.
    std::optional<double> residualBefore;
    std::optional<double> residualAfter;

    bool improved = false; ///< If not, the site has the filter's track.
    std::size_t echoes = 0;
    double greatestMove = 0;
};

/// `next` gives the dive's measurements in order. `progress` is told a share from 0 to 1, and may throw to cancel.
/// Throws an Error if the track is of another time than the dive.
Refinement refineDive(const dive::VehicleProfile& vehicle,
                      const std::function<std::optional<dive::Measurement>()>& next, const FirstPass& first,
                      const std::function<void(double)>& progress = {});

} // namespace cenote::refine
