#pragma once

#include "core/dive/soundtrack.h"

namespace cenote::acoustics {

/// Compresses each echo of a known pulse into a peak at the sample where the echo begins.
class MatchedFilter {
public:
    /// Throws an Error if the pulse is silent.
    explicit MatchedFilter(Eigen::VectorXf pulse);

    /// The pulse's middle frequency, in radians a sample.
    [[nodiscard]] double carrier() const { return carrier_; }

    /// About how many samples a peak takes to fade, to either side.
    [[nodiscard]] double peakWidth() const { return peakWidth_; }
    [[nodiscard]] Eigen::Index pulseLength() const { return pulse_.size(); }

    /// Each channel's correlation with the pulse, as a complex envelope about the carrier. The pulse itself gives 1.
    [[nodiscard]] Eigen::MatrixXcf compress(const dive::ArrayPing::Samples& samples) const;

private:
    Eigen::VectorXf pulse_;
    double carrier_ = 0;
    double peakWidth_ = 0;
};

} // namespace cenote::acoustics
