// The part of Navigator that says where the vehicle is, and how sure that is.

#include "core/navigation/filter/resampling.h"
#include "core/navigation/navigator.h"

namespace cenote::navigation {
namespace {

/// A position is uncertain past this on the map, as one sigma in metres.
constexpr double kSureOnMap = 2;

std::vector<ParticleView> viewsOf(const std::vector<Family>& families) {
    std::vector<ParticleView> views;
    views.reserve(countParticles(families));
    for (const Family& family : families) {
        for (const Particle& particle : family.cluster.particles) {
            views.push_back({WorldVector(particle.state.head<3>()), particle.weight});
        }
    }
    return views;
}

std::vector<BeamView> viewsOf(const Ping& ping, const Placement& placement) {
    const BeamPlacer place(placement);
    std::vector<BeamView> views;
    views.reserve(ping.beams.size());
    for (const Beam& measured : ping.beams) {
        const Beam beam = place(measured);
        views.push_back({beam.id, beam.origin, beam.direction, beam.range, beam.outcome, beam.health});
    }
    return views;
}

} // namespace

Snapshot Navigator::snapshot() const {
    const Gaussian& belief = slam_.belief();
    Snapshot snapshot = reckoner_.snapshot(belief);
    if (method_ == dive::Method::Scan) {
        snapshot.method = method_;
        // The map is drawn with the delay as then believed, and so bears it out. The filter cannot see that error.
        constexpr double kDelayInMap = 0.25;
        snapshot.calibration.sonarDelaySigma =
            std::sqrt(belief.covariance(SonarDelay, SonarDelay) + kDelayInMap * kDelayInMap);
    }
    snapshot.estimate = estimate();
    snapshot.particles = viewsOf(slam_.families());
    snapshot.load = slam_.load();
    snapshot.map = slam_.map();
    snapshot.beams = lastPing_ ? viewsOf(*lastPing_, lastPingPlacement_) : std::vector<BeamView>();
    snapshot.pings = pingCount_;
    if (const std::optional<double> wall = clearance_.nearest(reckoner_.now())) {
        snapshot.nearestWall = std::max(0.0, *wall - vehicle_.hullRadius);
    }
    snapshot.settings = settings_;
    return snapshot;
}

Estimate Navigator::estimate() const {
    const Eigen::Matrix2d covariance = absoluteCovariance();
    return {.time = reckoner_.frameTime(),
            .pose = Placement::of(slam_.belief().mean).poseWith(reckoner_.lastMotion().attitude),
            .covariance = covariance,
            .mode = mode_,
            .quality = quality(covariance),
            .particles = countParticles(slam_.families())};
}

Eigen::Matrix2d Navigator::absoluteCovariance() const {
    const Gaussian& belief = slam_.belief();
    Eigen::Matrix2d covariance = belief.covariance.topLeftCorner<2, 2>();
    covariance.diagonal().array() += slam_.mapVariance();
    if (slam_.watch().lost() || slam_.hasPrior() || !slam_.hasMatched()) {
        return covariance;
    }
    // A map drawn from nothing is as uncertain as its start, turned about that by the compass's slow error, and
    // stretched by a wrong speed of sound or DVL scale. No ping can be trusted to show these.
    const Eigen::Vector2d out = belief.mean.head<2>() - Eigen::Vector2d(vehicle_.start.north, vehicle_.start.east);
    const Eigen::Vector2d turned =
        Eigen::Vector2d(-out.y(), out.x()) * reckoner_.lastMotion().yawWander.value_or(Angle()).radians();
    const Eigen::Vector2d stretched = out * std::hypot(vehicle_.noise.rangeScale, vehicle_.noise.velocityScale);
    covariance += turned * turned.transpose() + stretched * stretched.transpose();

    // Nor can the error be more than that of dead reckoning, with the distance between the two.
    const Gaussian reckoned = reckoner_.belief();
    const Eigen::Vector2d apart = belief.mean.head<2>() - reckoned.mean.head<2>();
    const Eigen::Matrix2d bound = reckoned.covariance.topLeftCorner<2, 2>() + apart * apart.transpose();
    return bound.trace() < covariance.trace() ? bound : covariance;
}

Quality Navigator::quality(const Eigen::Matrix2d& absolute) const {
    const PositionWatch& watch = slam_.watch();
    if (watch.lost()) {
        return Quality::Lost;
    }
    const bool wide =
        majorSigma(slam_.belief().covariance.topLeftCorner<2, 2>()) > kSureOnMap || majorSigma(absolute) > kSureInWorld;
    const bool doubtful = !watch.tracking() || watch.uneasy() || reckoner_.seriousFailure();
    return wide || doubtful ? Quality::Uncertain : Quality::Good;
}

} // namespace cenote::navigation
