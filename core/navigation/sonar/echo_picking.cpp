#include "core/navigation/sonar/echo_picking.h"

#include <algorithm>
#include <cmath>

#include "core/foundation/quantile.h"

namespace cenote::navigation {
namespace {

/// An echo must stand this far above the beam's median, both in counts and as a ratio.
constexpr double kLeastContrast = 20;
constexpr double kLeastRatio = 2.5;

/// Averages each bin with its neighbours, over about a hundredth of the beam, which evens out speckle.
std::vector<double> smoothed(const std::vector<std::uint8_t>& bins) {
    const int count = static_cast<int>(bins.size());
    const int reach = std::clamp(count / 200, 1, 16);
    std::vector<double> result(bins.size());
    for (int bin = 0; bin < count; ++bin) {
        for (int other = std::max(bin - reach, 0); other <= std::min(bin + reach, count - 1); ++other) {
            result[bin] += bins[other] / (2.0 * reach + 1);
        }
    }
    return result;
}

} // namespace

std::optional<double> pickEcho(const dive::ScanReading& scan) {
    if (scan.bins.empty()) {
        return std::nullopt;
    }
    const std::vector<double> level = smoothed(scan.bins);
    const double background = quantileOf(level, 0.5);
    const double threshold = std::max(background + kLeastContrast, background * kLeastRatio);

    // Ringing is whatever is loud in the first twentieth of the beam, for as long as it stays loud.
    const auto quiet = std::find_if(level.begin() + static_cast<std::ptrdiff_t>(level.size() / 20), level.end(),
                                    [&](double value) { return value < threshold; });
    const auto peak = std::max_element(quiet, level.end());
    if (peak == level.end() || *peak < threshold) {
        return std::nullopt;
    }
    const double half = (*peak + background) / 2;
    auto edge = peak;
    while (edge - 1 > quiet && edge[-1] > half) {
        --edge;
    }
    const double part = std::clamp((*edge - half) / std::max(*edge - edge[-1], 1.0), 0.0, 1.0);
    const double bins = static_cast<double>(edge - level.begin()) + 0.5 - part;
    return bins * scan.range / static_cast<double>(level.size());
}

} // namespace cenote::navigation
