#pragma once

#include <cstdint>
#include <vector>

/// What can be read from one beam of a scanning sonar alone.
namespace cenote::navigation {

/// A beam's intensities, bin by bin.
using Levels = std::vector<float>;

/// One stretch of a beam that stands clear of its background.
struct Echo {
    double range = 0;    ///< Where it begins.
    double length = 0;   ///< From there to where it ends.
    double strength = 0; ///< Above the background, in counts.
};

/// Averages each bin with its neighbours, over about a fiftieth of the beam, which evens out speckle.
Levels smoothed(const std::vector<std::uint8_t>& bins);

/// Every echo beyond the transducer's ringing, nearest first. The threshold follows the beam's own noise. `background`
/// is taken off first, unless it is empty.
std::vector<Echo> findEchoes(Levels levels, const Levels& background, double binLength);

} // namespace cenote::navigation
