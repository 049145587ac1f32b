#pragma once

#include <map>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// The ranges' noise: as the profile states it, unless the echoes are plainly noisier.
///
/// It is measured from the second differences of each beam's ranges, which needs no map. Rough walls and outliers only
/// make those larger, so it goes by their lower quartile.
class RangeNoise {
public:
    explicit RangeNoise(double stated);

    /// Returns true if sigma() has changed.
    bool take(const std::vector<Beam>& beams);

    [[nodiscard]] double sigma() const { return sigma_; }

private:
    double stated_;
    double sigma_;
    /// The last two ranges of each beam of an array, and under no id of a scanning sonar. Zero is no echo.
    std::map<std::optional<dive::BeamId>, std::array<double, 2>> previous_;
    std::vector<double> bends_;
};

} // namespace cenote::navigation
