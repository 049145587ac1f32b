#include "core/control/autopilot/autopilot.h"

#include "core/foundation/error.h"

namespace cenote::control {
namespace {

constexpr double kDemandLifetime = 1;

/// The observers' bandwidths, in radians a second. A DVL noisier than kQuietDvl gets less in proportion.
constexpr double kPositionBandwidth = 1.3;
constexpr double kVelocityBandwidth = 1.0;
constexpr double kQuietDvl = 0.01;

std::array<VelocityLoop, 4> loopsFor(const dive::VehicleProfile::Body& body, const ThrustMixer& mixer) {
    const auto strongest = [&](int axis) { return mixer.wrenchOf(mixer.mix(Wrench::Unit(axis) * 1e9))[axis]; };
    const double mass = body.mass + body.addedMass;
    const VelocityLoop level(mass, body.drag, std::min(strongest(0), strongest(1)));
    return {level, level, {mass, body.drag, strongest(2)}, {body.inertia, body.turnDrag, strongest(3)}};
}

Wrench turned(Wrench wrench, Angle yaw) {
    wrench.head<3>() = turnBy(yaw).matrix * wrench.head<3>();
    return wrench;
}

} // namespace

Autopilot::Autopilot(const dive::VehicleProfile& vehicle)
    : mixer_(vehicle.thrusters),
      loops_(loopsFor(vehicle.body, mixer_)),
      motion_(vehicle),
      buoyancy_(0, 0, -vehicle.body.buoyancy, 0),
      velocityBandwidth_(kVelocityBandwidth * kQuietDvl / std::clamp(vehicle.noise.velocity, kQuietDvl, 0.1)) {
    if (!mixer_.steersEveryAxis()) {
        throw Error(
            "the profile's [[thruster]] entries must be able to move the vehicle forward, sideways and down, "
            "and to turn it");
    }
}

void Autopilot::demand(const dive::Demand& demand) {
    demand_ = demand;
    demandAge_ = 0;
}

Eigen::VectorXd Autopilot::step(Time now, double seconds) {
    observe(now, seconds);
    demandAge_ += seconds;
    const auto& [velocity, turnRate, overGround] = demandAge_ <= kDemandLifetime ? demand_ : dive::Demand();
    const Eigen::Vector4d demanded =
        turned({velocity.x(), velocity.y(), velocity.z(), turnRate.radians()}, unwoundYaw_);

    Wrench wanted = Wrench::Zero();
    for (int axis = 0; armed_ && axis < 4; ++axis) {
        wanted[axis] = loops_[axis].wanted(demanded[axis]) - buoyancy_[axis];
    }
    Eigen::VectorXd shares = mixer_.mix(turned(wanted, -unwoundYaw_));
    const Wrench given = turned(mixer_.wrenchOf(shares), unwoundYaw_) + buoyancy_;
    for (int axis = 0; axis < 4; ++axis) {
        loops_[axis].advance(demanded[axis], given[axis], seconds);
        if (!armed_) {
            loops_[axis].relax();
        }
    }
    return shares;
}

void Autopilot::observe(Time now, double seconds) {
    motion_.advanceTo(now);
    const navigation::Motion motion = motion_.collect();
    const navigation::VelocityTracker& dvl = motion_.velocity();
    if (dvl.locked(now) || dvl.hasInertial(now)) {
        for (int axis = 0; axis < (motion.depth ? 2 : 3); ++axis) {
            loops_[axis].seeVelocity(dvl.velocity()[axis], velocityBandwidth_, seconds);
        }
    }
    if (motion.depth) {
        loops_[2].seePosition(*motion.depth, kPositionBandwidth, seconds);
    }
    if (motion.yawWander) {
        unwoundYaw_ += (motion.attitude.yaw - unwoundYaw_).wrapped();
        loops_[3].seePosition(unwoundYaw_.radians(), kPositionBandwidth, seconds);
    }
}

} // namespace cenote::control
