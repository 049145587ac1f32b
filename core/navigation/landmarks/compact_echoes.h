#pragma once

#include "core/navigation/landmarks/trajectories.h"

namespace cenote::navigation {

/// Finds a scanning sonar's echoes that stand alone, and are small both along the beam and across it: posts, rocks and
/// moorings, and not walls.
class CompactEchoes {
public:
    /// `beam` says when and where the scan was fired; its range is ignored. Returns what has been found in a whole
    /// turn, or in one pass over a sector, when that ends.
    std::vector<Contact> take(const dive::ScanReading& scan, const Contact& beam);

private:
    /// Echoes of neighbouring beams at much the same range.
    struct Blob {
        Contact sum; ///< Direction and range are weighted by strength.
        double strength = 0;
        double nearest = 0;
        double farthest = 0;
        double latest = 0; ///< The range in its last beam.
        Angle width;
        int beamsMissed = 0;
    };

    void grow(const dive::ScanReading& scan, const Contact& beam, Angle step);
    void closeBlobs(double reach);

    std::optional<Angle> angle_;
    Angle swept_; ///< Signed, since the last release.
    std::vector<Blob> blobs_;
    std::vector<Contact> found_;
};

} // namespace cenote::navigation
