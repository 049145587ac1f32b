#pragma once

#include "core/navigation/chart/chart.h"
#include "core/navigation/chart/map_drift.h"

namespace cenote::navigation {

/// Keeps the logbook, and the chart that follows from it.
class Cartographer {
public:
    /// How the estimator left the logbook's last frame.
    struct Entry {
        Placement placement;
        double relativeVariance = 0;
        bool judged = false; ///< Whether the placement came from the map, and so should agree with it.
    };

    /// With no prior and a `resolution` of 0, the first echoes decide the resolution.
    Cartographer(const std::optional<map::EvidenceGrid>& prior, double resolution);

    /// Returns true if this ping decided the resolution, which starts a new chart.
    bool chooseResolution(const Ping& ping);

    void append(Frame frame, bool mapped) { logbook_.append(std::move(frame), mapped); }
    void queue(const Entry& entry) { queued_ = entry; }

    /// Judges and draws the queued frame, which is slow enough to be done beside the next ping's weighing. Returns the
    /// verdicts on its beams, or none if it was not to be judged.
    std::vector<Verdict> drawQueued();

    /// Takes the latest frames out of the map.
    void rollBack() { logbook_.retract(chart_.rollBack()); }

    /// These need the queue to be empty.
    void replace(const map::EvidenceGrid& prior);
    void redraw(double resolution, std::span<const Placement> path);
    void coarsen();

    [[nodiscard]] map::EvidenceGrid drawnAlong(std::span<const Placement> path) const;

    [[nodiscard]] const Logbook& logbook() const { return logbook_; }
    [[nodiscard]] const Chart& chart() const { return chart_; }
    [[nodiscard]] bool hasPrior() const { return hasPrior_; }
    [[nodiscard]] double driftVariance() const { return drift_.variance(); }

private:
    map::EvidenceGrid base_; ///< What the dive is drawn on: the prior, or nothing.
    bool hasPrior_;
    bool hasResolution_;
    std::vector<double> firstRanges_;
    Logbook logbook_;
    Chart chart_;
    MapDrift drift_;
    std::optional<Entry> queued_;
};

} // namespace cenote::navigation
