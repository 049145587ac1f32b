#pragma once

#include "core/acoustics/beamformer.h"
#include "core/acoustics/matched_filter.h"
#include "core/dive/measurement.h"

namespace cenote::acoustics {

/// Finds contacts in an array's pings: matched filter, beamforming, and a threshold that follows the noise at each
/// range. Of two echoes at one range, it finds the louder.
class Detector {
public:
    /// Throws an Error if the array or its pulse cannot be used.
    Detector(const dive::HydrophoneArray& array, double soundSpeed);

    /// Nearest first.
    [[nodiscard]] std::vector<dive::ContactReading> detect(const dive::ArrayPing::Samples& samples) const;

private:
    [[nodiscard]] bool isPeak(const Eigen::VectorXf& power, Eigen::Index sample) const;
    [[nodiscard]] dive::ContactReading contactOf(const Beamformer::Arrival& arrival) const;

    double samplesPerMetre_;
    MatchedFilter filter_;
    Beamformer beamformer_;
};

} // namespace cenote::acoustics
