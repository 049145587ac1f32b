#include "core/navigation/filter/family.h"

#include <utility>

#include <Eigen/LU>

#include "core/map/beam_insertion.h"

namespace cenote::navigation {

Family::Family(Cluster members, const map::EvidenceGrid& prior)
    : cluster(std::move(members)),
      walls(prior),
      recorded_(cluster.mean()),
      recordedCovariance_(cluster.shared.topLeftCorner<2, 2>()) {}

void Family::predict(const Transition& transition, double sampledShare, Random& random) {
    cluster.predict(transition, sampledShare, random);
    expected_ = transition.apply(recorded_).head<2>();
    constexpr double kLeastGrowth = 1e-12;
    const double growth = (cluster.shared.topLeftCorner<2, 2>() - recordedCovariance_).trace() / 2;
    const Eigen::Matrix2d grown = recordedCovariance_ + std::max(growth, kLeastGrowth) * Eigen::Matrix2d::Identity();
    carry_ = recordedCovariance_ * grown.inverse();
}

void Family::record(bool anchored) {
    recorded_ = cluster.mean();
    recordedCovariance_ = cluster.shared.topLeftCorner<2, 2>();
    if (!anchored || !carry_.allFinite()) {
        carry_.setIdentity();
    }
    if (std::exchange(severed_, false)) {
        carry_.setZero();
    }
    path_.append({Placement::of(recorded_), recorded_.head<2>() - expected_, carry_, std::exchange(wellMapped, {})});
}

void Family::jumpTo(Cluster members, bool pathFollows) {
    cluster = std::move(members);
    severed_ = severed_ || !pathFollows;
}

void Family::drawWalls(std::size_t frame, const Ping& ping, bool wholeCones) {
    const std::vector<PathStep> steps = path_.since(frame);
    const BeamPlacer place(smoothed(steps).front());
    map::GridWriter writer(walls);
    for (std::size_t index = 0; index < ping.beams.size(); ++index) {
        if (!ping.beams[index].seesWall() || steps.front().wellMapped[index]) {
            continue;
        }
        const Beam beam = place(ping.beams[index]);
        if (wholeCones) {
            map::insertWall(writer, {beam.origin, beam.direction, beam.range, beam.width, 0, beam.flat});
        } else {
            writer.add(walls.cellAt(beam.end()), map::kHit);
        }
    }
}

Family Family::splitOff() {
    Cluster half = cluster.splitOff();
    std::swap(cluster, half);
    Family other = *this;
    cluster = std::move(half);
    return other;
}

} // namespace cenote::navigation
