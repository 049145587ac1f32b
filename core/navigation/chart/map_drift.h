#pragma once

#include "core/navigation/chart/verdict.h"

namespace cenote::navigation {

/// How far the map itself may be from the truth round the vehicle. The particles cannot tell: resampling makes them
/// forget all but their uncertainty relative to the map.
///
/// Each new patch of wall is stamped with the vehicle's uncertainty when it was first seen, and the vehicle inherits
/// the stamps of the walls that it sees. So the drift grows down a new tunnel, and falls again on the way back.
class MapDrift {
public:
    /// Walls with no stamp are those of a prior map, which is right by definition, if there is one.
    MapDrift(double resolution, bool hasPrior);

    /// `relativeVariance` is the vehicle's, on the map, if the ping is being drawn.
    void take(const Ping& ping, const Placement& placement, std::span<const Verdict> verdicts,
              std::optional<double> relativeVariance);

    /// On each horizontal axis.
    [[nodiscard]] double variance() const { return variance_; }

private:
    map::EvidenceGrid stamps_; ///< Each cell holds the logarithm of a variance.
    std::optional<double> priorVariance_;
    double variance_ = 0;
    double rounding_ = 0;
};

} // namespace cenote::navigation
