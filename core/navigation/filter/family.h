#pragma once

#include "core/navigation/filter/cluster.h"
#include "core/navigation/filter/path.h"

namespace cenote::navigation {

/// Particles of one ancestry, which share a path and the map drawn along it.
class Family {
public:
    Family(Cluster members, const map::EvidenceGrid& prior);

    void predict(const Transition& transition, double sampledShare, Random& random);

    /// Adds the present frame to the path. Unless `anchored`, the step before is no surer than this one, and takes all
    /// of any later correction.
    void record(bool anchored);

    /// Starts again elsewhere. The path so far stays as it is.
    void jumpTo(Cluster members, bool pathFollows);

    /// Adds the walls of the ping of `frame`, placed with what has been learned since. `wholeCones` spreads each echo
    /// across its beam, which closes the gaps that a cast ray would slip through.
    void drawWalls(std::size_t frame, const Ping& ping, bool wholeCones);

    /// Half of the particles, with a copy of the map and path.
    Family splitOff();

    [[nodiscard]] const History<PathStep>& path() const { return path_; }

    Cluster cluster;
    map::EvidenceGrid walls; ///< Open water is carved once for all, in the Chart.
    BeamFlags wellMapped;    ///< Of the ping just weighed.

private:
    History<PathStep> path_;
    State recorded_;
    Eigen::Matrix2d recordedCovariance_;
    Eigen::Vector2d expected_ = Eigen::Vector2d::Zero();
    Eigen::Matrix2d carry_ = Eigen::Matrix2d::Zero();
    bool severed_ = false;
};

} // namespace cenote::navigation
