#include "core/navigation/landmarks/compact_echoes.h"

#include <utility>

#include "core/navigation/sonar/echo_finding.h"

namespace cenote::navigation {
namespace {

/// Generous, so that a slanting wall stays in one piece, and is then too large.
constexpr double kJoiningShare = 0.15;

constexpr Angle kWidestTarget = degrees(12);
constexpr double kLargestTarget = 1;

/// Smoothing stretches every echo by about this share of the sonar's range.
constexpr double kSmearedShare = 0.04;

constexpr int kMostBeamsMissed = 1;

} // namespace

std::vector<Contact> CompactEchoes::take(const dive::ScanReading& scan, const Contact& beam) {
    if (scan.bins.empty()) {
        return {};
    }
    const Angle step = (scan.angle - angle_.value_or(scan.angle)).wrapped();
    angle_ = scan.angle;
    grow(scan, beam, std::max(step, -step));
    closeBlobs(scan.range);

    const bool reverses = step.radians() * swept_.radians() < 0;
    swept_ += step;
    if (!reverses && std::abs(swept_.degrees()) < 360) {
        return {};
    }
    swept_ = {};
    return std::exchange(found_, {});
}

void CompactEchoes::grow(const dive::ScanReading& scan, const Contact& beam, Angle step) {
    for (Blob& blob : blobs_) {
        ++blob.beamsMissed;
    }
    for (const Echo& echo : findEchoes(smoothed(scan.bins), {}, scan.range / static_cast<double>(scan.bins.size()))) {
        const auto gap = [&](const Blob& blob) { return std::abs(blob.latest - echo.range); };
        auto blob = std::ranges::min_element(blobs_, {}, gap);
        if (blob == blobs_.end() || gap(*blob) > std::max(kLargestTarget / 2, kJoiningShare * echo.range)) {
            blob = blobs_.insert(blobs_.end(), {.sum = {beam.time, beam.origin}, .nearest = echo.range});
        }
        blob->sum.direction += beam.direction * echo.strength;
        blob->sum.range += echo.range * echo.strength;
        blob->strength += echo.strength;
        blob->nearest = std::min(blob->nearest, echo.range);
        blob->farthest = std::max(blob->farthest, echo.range + echo.length);
        blob->latest = echo.range;
        blob->width += step * std::exchange(blob->beamsMissed, 0);
    }
}

void CompactEchoes::closeBlobs(double reach) {
    std::erase_if(blobs_, [&](const Blob& blob) {
        if (blob.beamsMissed <= kMostBeamsMissed) {
            return false;
        }
        const bool isNarrow = blob.width < kWidestTarget || blob.width.radians() * blob.nearest < kLargestTarget;
        if (isNarrow && blob.strength > 0 && blob.farthest - blob.nearest < kLargestTarget + kSmearedShare * reach) {
            found_.push_back({blob.sum.time, blob.sum.origin, WorldVector(blob.sum.direction.normalized()),
                              blob.sum.range / blob.strength});
        }
        return true;
    });
}

} // namespace cenote::navigation
