#include "core/simulation/hull.h"

#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr double kThrusterLagSeconds = 0.2;
constexpr double kMisjudged = 0.15;

/// Of the drag at unit speed, the share that is skin friction, and so linear.
constexpr double kFriction = 0.15;

/// The vehicle floats with its centre this many radii down.
constexpr double kWaterline = 0.3;

/// The nearest approach is known to about this.
constexpr double kScrapeResolution = 0.02;

dive::VehicleProfile::Body trueBody(dive::VehicleProfile::Body body, int seed) {
    Random random = randomFor(Stream::Hull, seed);
    for (double* figure : {&body.addedMass, &body.drag, &body.inertia, &body.turnDrag, &body.buoyancy}) {
        *figure *= 1 + random.uniform(-kMisjudged, kMisjudged);
    }
    return body;
}

/// What is left of a speed through the water after `seconds`. Implicit, so that no drag is too great for the step.
double shareLeft(double speed, double drag, double inertia, double seconds) {
    return 1 / (1 + drag * (kFriction + (1 - kFriction) * std::abs(speed)) * seconds / inertia);
}

} // namespace

Hull::Hull(const Scenario& scenario)
    : world_(scenario.world),
      current_(scenario.current),
      radius_(scenario.vehicle.hullRadius),
      body_(trueBody(scenario.vehicle.body, scenario.seed)),
      thrusters_(scenario.vehicle.thrusters),
      pose_(scenario.start()) {}

void Hull::advance(const Eigen::VectorXd& shares, double seconds) {
    thrust_ += (thrusters_.wrenchOf(shares) - thrust_) * (1 - std::exp(-seconds / kThrusterLagSeconds));
    const double mass = body_.mass + body_.addedMass;
    const WorldVector force =
        turnBy(pose_.attitude.yaw) * WorldVector(thrust_.head<3>()) - WorldVector(0, 0, body_.buoyancy);
    const WorldVector throughWater = velocity_ - current_ + force * (seconds / mass);
    velocity_ = current_ + throughWater * shareLeft(throughWater.norm(), body_.drag, mass, seconds);
    turnRate_ += thrust_[3] * seconds / body_.inertia;
    turnRate_ *= shareLeft(turnRate_, body_.turnDrag, body_.inertia, seconds);

    if (pose_.position.z() <= kWaterline * radius_) {
        velocity_.z() = std::max(velocity_.z(), 0.0);
    }
    pose_.position += velocity_ * seconds;
    pose_.attitude.yaw = (pose_.attitude.yaw + radians(turnRate_ * seconds)).wrapped();
    if ((pose_.position - checkedAt_).norm() >= slack_) {
        meetRock();
    }
}

void Hull::meetRock() {
    const double reach = radius_ + scrapes_.nearest + 1;
    const std::optional<WorldVector> rock = world_.rock().nearestTo(pose_.position, reach);
    const double gap = (rock ? (pose_.position - *rock).norm() : reach) - radius_;
    scrapes_.nearest = std::clamp(gap, 0.0, scrapes_.nearest);
    checkedAt_ = pose_.position;
    slack_ = std::min(gap, gap - scrapes_.nearest + kScrapeResolution);
    if (gap < 0) {
        // It slides along the rock, and does not bounce.
        const WorldVector outward((pose_.position - *rock).normalized());
        pose_.position += outward * -gap;
        velocity_ += outward * std::max(-velocity_.dot(outward), 0.0);
        scrapes_.collisions += touching_ ? 0 : 1;
    }
    touching_ = gap < (touching_ ? kScrapeResolution : 0);
}

} // namespace cenote::simulation
