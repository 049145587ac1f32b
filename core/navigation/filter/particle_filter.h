#pragma once

#include <chrono>

#include "core/navigation/chart/logbook.h"
#include "core/navigation/filter/family.h"
#include "core/navigation/scan/scan_window.h"

namespace cenote::navigation {

using Deadline = std::optional<std::chrono::steady_clock::time_point>;

/// A Rao-Blackwellized particle filter whose particles are grouped in families, each with its own map.
///
/// For each frame: predict; weigh or observe; resample; update; regroup. Families are worked on in parallel, and each
/// draws its own random numbers, so the result does not depend on the number of threads.
class ParticleFilter {
public:
    ParticleFilter(const Gaussian& start, const map::EvidenceGrid& prior, int seed);

    /// Draws the cloud afresh from `belief`, on the heaviest family's map and path. If `pathFollows`, hindsight may
    /// move the path so far to meet the new place.
    void restart(const Gaussian& belief, int count, bool pathFollows);

    /// Takes effect in full at the next restart.
    void setWeighting(dive::Weighting weighting) { weighting_ = weighting; }
    void setSeed(int seed) { seed_ = seed; }

    /// Gives every family this map, which has all frames before `frame` in it.
    void setWalls(const map::EvidenceGrid& walls, std::size_t frame);

    void predict(const Transition& transition);
    void observe(const Observation& observation);

    /// Weighs families in random order until the deadline, and drops the rest. Returns how many particles it weighed.
    /// `recalled` is how many families an earlier run weighed by that deadline, and stands in for the clock.
    int weigh(const Ping& ping, const FormedScan& scan, const Deadline& deadline,
              std::optional<std::size_t> recalled = std::nullopt);

    /// Resamples if the weights have grown uneven or the count is to change. A change of count keeps the mean.
    void resample(int count);

    /// Extends the paths by the logbook's last frame, and draws the frames that are old enough.
    void update(const Logbook& logbook, bool anchored);

    void regroup(std::size_t maps);

    /// The mean of the families round the heaviest, and the covariance of all about it. Where the cloud is in two
    /// places, this is one of them, never the rock between.
    [[nodiscard]] Gaussian belief() const;

    /// The placement of every frame, with hindsight.
    [[nodiscard]] std::vector<Placement> bestPath() const;

    [[nodiscard]] const std::vector<Family>& families() const { return families_; }
    [[nodiscard]] double effectiveCount() const { return effectiveCount_; }

private:
    enum class Draw : std::uint64_t { Restart, Predict, Order, Resample };

    [[nodiscard]] Random randomFor(Draw purpose, std::size_t family = 0) const;
    [[nodiscard]] double sampledShare() const;
    [[nodiscard]] std::size_t heaviest() const;

    /// Each family's weight within the main part of the cloud, and zero outside it.
    [[nodiscard]] std::vector<double> mainWeights() const;

    std::vector<Family> families_;
    dive::Weighting weighting_ = dive::Weighting::Planes;
    int seed_;
    double effectiveCount_ = 1;
    std::size_t frames_ = 0;
    std::size_t drawnFrames_ = 0;
    std::size_t pings_ = 0;
};

} // namespace cenote::navigation
