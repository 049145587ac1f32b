#include "core/navigation/sonar/echo_finding.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/foundation/quantile.h"

namespace cenote::navigation {
namespace {

/// The threshold is so many times the spread of the beam's quieter half, within these limits in counts. The upper one
/// is for tanks, where most of a beam is reverberation.
constexpr float kNoiseSpreads = 5;
constexpr float kLeastContrast = 12;
constexpr float kMostContrast = 40;

constexpr double kRingingPeak = 0.3; ///< The transducer rings loudest within this many metres.

/// Two echoes are told apart by a dip of this share of the threshold, and of this share of the first one's height.
constexpr float kDipOfThreshold = 0.7F;
constexpr float kDipOfHeight = 0.3F;

/// An edge is where an echo passes this share of its height. Lower down lies the skirt of the pulse and of the beam.
constexpr float kEdgeHeight = 0.75F;

/// The first bin past the ringing, which lasts while the beam stays loud or goes on falling.
std::size_t endOfRinging(const Levels& levels, float threshold, double binLength) {
    const auto span = std::min(std::max(kRingingPeak / binLength, 2.0), static_cast<double>(levels.size()));
    auto bin = std::max_element(levels.begin(), levels.begin() + static_cast<std::ptrdiff_t>(span));
    const float loud = std::max(threshold, *bin / 2);
    while (bin + 1 != levels.end() && (*bin > loud || bin[1] < *bin)) {
        ++bin;
    }
    return bin - levels.begin();
}

/// Where the levels fall through `height`, in bins, going from `peak` toward `limit`.
double crossing(const Levels& levels, std::size_t peak, std::size_t limit, float height) {
    const int step = limit < peak ? -1 : 1;
    std::size_t bin = peak;
    while (bin != limit && levels[bin + step] > height) {
        bin += step;
    }
    const double part = bin == limit ? 0 : (levels[bin] - height) / (levels[bin] - levels[bin + step]);
    return static_cast<double>(bin) + 0.5 + step * part;
}

} // namespace

Levels smoothed(const std::vector<std::uint8_t>& bins) {
    const std::ptrdiff_t count = std::ssize(bins);
    const std::ptrdiff_t reach = std::clamp<std::ptrdiff_t>(count / 100, 1, 8);
    std::vector<std::int64_t> sums(bins.size() + 1);
    std::inclusive_scan(bins.begin(), bins.end(), sums.begin() + 1, std::plus(), std::int64_t{0});
    Levels levels(bins.size());
    for (std::ptrdiff_t bin = 0; bin < count; ++bin) {
        const std::ptrdiff_t from = std::max<std::ptrdiff_t>(bin - reach, 0);
        const std::ptrdiff_t to = std::min(bin + reach + 1, count);
        levels[bin] = static_cast<float>(sums[to] - sums[from]) / static_cast<float>(to - from);
    }
    return levels;
}

std::vector<Echo> findEchoes(Levels levels, const Levels& background, double binLength) {
    if (levels.empty()) {
        return {};
    }
    const float quiet = quantileOf(levels, 0.25);
    const float threshold =
        std::clamp(kNoiseSpreads * (quantileOf(levels, 0.5) - quiet), kLeastContrast, kMostContrast);
    std::size_t trough = endOfRinging(levels, quiet + threshold, binLength);
    for (std::size_t bin = 0; bin < levels.size(); ++bin) {
        levels[bin] -= background.empty() ? quiet : std::max(quiet, background[bin]);
    }

    std::vector<Echo> echoes;
    const float dip = kDipOfThreshold * threshold;
    const std::size_t last = levels.size() - 1;
    for (std::size_t bin = trough; bin <= last; ++bin) {
        trough = levels[bin] <= levels[trough] ? bin : trough;
        if (levels[bin] < std::max(threshold, levels[trough] + dip)) {
            continue;
        }
        std::size_t peak = bin;
        while (bin < last && levels[bin] > levels[peak] - std::max(dip, kDipOfHeight * levels[peak])) {
            ++bin;
            peak = levels[bin] > levels[peak] ? bin : peak;
        }
        const float height = std::lerp(std::max(levels[trough], 0.0F), levels[peak], kEdgeHeight);
        const double near = crossing(levels, peak, trough, height);
        echoes.push_back({near * binLength, (crossing(levels, peak, bin, height) - near) * binLength, levels[peak]});
        trough = bin;
    }
    return echoes;
}

} // namespace cenote::navigation
