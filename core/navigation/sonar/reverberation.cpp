#include "core/navigation/sonar/reverberation.h"

#include <algorithm>
#include <array>

namespace cenote::navigation {
namespace {

constexpr std::size_t kSampledBeams = 12;
constexpr std::size_t kFewestSampledBeams = 4;
constexpr Angle kSampleSpacing = degrees(360.0 / kSampledBeams);

/// A ring is sharp if it is narrower than a tenth of the beam.
constexpr std::ptrdiff_t kSharpRingsInBeam = 10;

/// Replaces each level with the first of its neighbours in this order.
Levels extremes(const Levels& levels, auto order) {
    const std::ptrdiff_t count = std::ssize(levels);
    const std::ptrdiff_t reach = count / kSharpRingsInBeam / 2 + 1;
    Levels result(levels.size());
    std::deque<std::ptrdiff_t> leaders;
    for (std::ptrdiff_t bin = -reach; bin < count; ++bin) {
        if (const std::ptrdiff_t entering = bin + reach; entering < count) {
            while (!leaders.empty() && !order(levels[leaders.back()], levels[entering])) {
                leaders.pop_back();
            }
            leaders.push_back(entering);
        }
        if (leaders.front() < bin - reach) {
            leaders.pop_front();
        }
        if (bin >= 0) {
            result[bin] = levels[leaders.front()];
        }
    }
    return result;
}

} // namespace

void Reverberation::take(const Levels& levels, double range, Angle turned) {
    if (range != range_ || samples_.empty() || levels.size() != samples_.back().size()) {
        *this = {};
        range_ = range;
    } else if (sinceSample_ += turned; sinceSample_ < kSampleSpacing) {
        return;
    }
    sinceSample_ = {};
    samples_.push_back(levels);
    if (samples_.size() > kSampledBeams) {
        samples_.pop_front();
    }
    if (samples_.size() < kFewestSampledBeams) {
        return;
    }
    rings_.resize(levels.size());
    std::array<float, kSampledBeams> round{};
    for (std::size_t bin = 0; bin < levels.size(); ++bin) {
        auto* const end =
            std::ranges::transform(samples_, round.data(), [&](const Levels& one) { return one[bin]; }).out;
        auto* const quartile = round.data() + samples_.size() / 4;
        std::nth_element(round.data(), quartile, end);
        rings_[bin] = *quartile;
    }
    swell_ = extremes(extremes(rings_, std::less()), std::greater());
}

double Reverberation::ringAt(double range) const {
    const double bin = range / range_ * static_cast<double>(rings_.size());
    return bin < static_cast<double>(rings_.size()) ? rings_[static_cast<std::size_t>(bin)] : 0;
}

} // namespace cenote::navigation
