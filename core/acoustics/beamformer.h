#pragma once

#include <vector>

#include "core/geometry/pose.h"

namespace cenote::acoustics {

/// Delay and sum, for sound from far away. A flat array cannot tell its two sides apart, and is taken to face forward,
/// to starboard or down, whichever is nearest to its normal.
class Beamformer {
public:
    /// A sound at the array's middle.
    struct Arrival {
        double sample = 0;
        Angle azimuth;
        Angle elevation;
        double power = 0; ///< Noise alone gives as much as it does in one element.
    };

    /// `carrier` is in radians a sample. Throws an Error if the elements are in one line, or too far apart to steer.
    Beamformer(const std::vector<BodyVector>& elements, double samplesPerMetre, double carrier);

    [[nodiscard]] const BodyVector& middle() const { return middle_; }

    /// The most samples by which an element hears a sound before or after the middle does.
    [[nodiscard]] double greatestLead() const { return leads_.rowwise().norm().maxCoeff(); }

    /// The loudest arrival about that sample. `envelopes` has a column for each element.
    [[nodiscard]] Arrival loudest(const Eigen::MatrixXcf& envelopes, Eigen::Index sample) const;

private:
    [[nodiscard]] bool faces(const Arrival& arrival) const;
    [[nodiscard]] Arrival heard(const Eigen::MatrixXcf& envelopes, Arrival arrival) const;

    BodyVector middle_;
    Eigen::MatrixX3d leads_; ///< Each element's place about the middle, in samples.
    double carrier_;
    BodyVector front_; ///< Zero for an array that is not flat.
    Angle spacing_;    ///< Between the beams that are tried first.
    std::vector<Arrival> beams_;
};

} // namespace cenote::acoustics
