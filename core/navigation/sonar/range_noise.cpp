#include "core/navigation/sonar/range_noise.h"

#include <utility>

#include "core/foundation/quantile.h"

namespace cenote::navigation {
namespace {

constexpr double kLeastNoise = 0.005;
constexpr std::size_t kSamples = 300;
constexpr double kQuartileOfUnitNoise = 0.78; ///< Of the size of a second difference.
constexpr double kPlainlyDifferent = 1.8;     ///< A ratio.

} // namespace

RangeNoise::RangeNoise(double stated) : stated_(std::max(stated, kLeastNoise)), sigma_(stated_) {}

bool RangeNoise::take(const std::vector<Beam>& beams) {
    for (const Beam& beam : beams) {
        auto& [older, newer] = previous_[beam.id];
        const double latest = beam.outcome == Beam::Outcome::Wall ? beam.range : 0;
        if (older > 0 && newer > 0 && latest > 0) {
            bends_.push_back(std::abs(latest - 2 * newer + older));
        }
        older = newer;
        newer = latest;
    }
    if (bends_.size() < kSamples) {
        return false;
    }
    const double measured = quantileOf(std::exchange(bends_, {}), 0.25) / kQuartileOfUnitNoise;

    const double before = sigma_;
    if (measured > kPlainlyDifferent * sigma_ || measured < sigma_ / kPlainlyDifferent) {
        sigma_ = std::max(measured, stated_);
    }
    return sigma_ != before;
}

} // namespace cenote::navigation
