#include "core/control/pilot.h"

#include <utility>

#include "core/control/behaviours/steering.h"

namespace cenote::control {
namespace {

constexpr std::chrono::seconds kLongestSilence(2);
constexpr double kLongestGuessSeconds = 10;
constexpr double kTetherInUse = 0.95;

/// Far enough to stop for anything beyond it.
double horizonOf(const dive::VehicleProfile& vehicle) {
    constexpr double kSecondsAhead = 8;
    return vehicle.hullRadius + 1.25 * vehicle.handling.clearance +
           std::max(1.5, kSecondsAhead * vehicle.handling.speed);
}

} // namespace

Pilot::Pilot(const dive::VehicleProfile& vehicle)
    : vehicle_(std::make_shared<const dive::VehicleProfile>(vehicle)),
      locator_(vehicle),
      surroundings_(horizonOf(vehicle)),
      waters_(map::EvidenceGrid(), vehicle),
      trail_(std::max(vehicle.hullRadius, 0.2)),
      executive_(vehicle_) {}

void Pilot::take(const dive::Measurement& measurement) {
    firstHeard_ = firstHeard_.value_or(measurement.time);
    lastHeard_ = measurement.time;
    locator_.take(measurement);
    if (const auto* status = std::get_if<dive::StatusReading>(&measurement.reading)) {
        condition_.leak = status->leak;
        condition_.battery = status->battery ? status->battery : condition_.battery;
        if (status->armed) {
            executive_.hearArmed(*status->armed, measurement.time);
        }
        if (status->failedThrusters.value_or(0) > condition_.failedThrusters.value_or(0)) {
            executive_.warn("A thruster has failed. The others make up for it as far as they can.");
        }
        condition_.failedThrusters = status->failedThrusters ? status->failedThrusters : condition_.failedThrusters;
    }
}

void Pilot::see(const navigation::Snapshot& snapshot) {
    using navigation::Health;
    using navigation::Sensor;
    if (snapshot.track.empty()) {
        return;
    }
    locator_.see(snapshot.estimate);
    waters_ = Waters(snapshot.map, *vehicle_);
    sensorIsSilent_ =
        snapshot.healthOf(Sensor::Sonar) == Health::Stale || snapshot.healthOf(Sensor::Depth) == Health::Stale;
    const bool onTimeBudget = snapshot.settings.budget == dive::Budget::Time && snapshot.load.weighed > 0;
    particlesAreFew_ =
        snapshot.estimate.mode != dive::Mode::DeadReckoning && !snapshot.mapsLandmarks() &&
        (onTimeBudget ? snapshot.load.weighed : snapshot.estimate.particles) < vehicle_->limits.particles;
}

void Pilot::obey(const Order& order) {
    executive_.obey(order, now_, locator_.whyLost(now_));
}

std::vector<dive::Command> Pilot::step(Time now) {
    const double seconds = std::clamp(toSeconds(now - std::exchange(now_, now)), 0.0, 1.0);
    const auto [jump, ping] = locator_.step();
    const Pose& pose = locator_.pose();
    surroundings_.moveBy(jump);
    surroundings_.take(now, ping, pose.position, locator_.motion().altitude());
    if (!locator_.whyLost(now)) {
        trail_.extend(pose.position);
        if (vehicle_->handling.tether > 0) {
            tether_.follow(pose, waters_);
        }
    }
    executive_.guard(now, hazards());

    if (hearsVehicle()) {
        demand_ = executive_.sticks() ? driveByHand(*executive_.sticks()) : steer(seconds, jump);
    } else {
        surroundings_.forget();
        executive_.interrupt();
        velocity_ = {};
        demand_ = {};
    }
    std::vector<dive::Command> commands;
    if (const std::optional<bool> arming = executive_.takeArming()) {
        commands.emplace_back(dive::Arming{*arming});
    }
    if (executive_.armed()) {
        commands.emplace_back(demand_);
    }
    return commands;
}

Status Pilot::status() const {
    Status status{.home = trail_.home(), .demand = demand_};
    executive_.describe(status);
    if (vehicle_->handling.tether > 0) {
        status.tether = {tether_.paidOut(), tether_.turns()};
    }
    // Holding after wall work, the vehicle is still as near as it was asked to be.
    const double room = surroundings_.roomAt(locator_.pose().position);
    if (standoff_ && room < vehicle_->hullRadius + std::max(vehicle_->handling.clearance,
                                                            1.3 * (standoff_->distance - vehicle_->hullRadius))) {
        status.askedClearance = standoff_->distance - vehicle_->hullRadius;
    }
    return status;
}

bool Pilot::hearsVehicle() const {
    return lastHeard_ && now_ - *lastHeard_ <= kLongestSilence;
}

Hazards Pilot::hazards() const {
    Hazards present;
    if (!hearsVehicle()) {
        present.set(Hazard::LostLink, firstHeard_.has_value());
        return present;
    }
    const dive::VehicleProfile::Limits& limits = vehicle_->limits;
    const navigation::MotionTracker& motion = locator_.motion();
    const bool headingIsGuessed = motion.attitude().everMeasured() &&
                                  motion.attitude().source(motion.now()) == navigation::AttitudeTracker::Source::None;
    present.set(Hazard::LostPosition, locator_.everLocated() && locator_.whyLost(now_));
    present.set(Hazard::SensorFailure,
                sensorIsSilent_ || headingIsGuessed || motion.guessedSeconds() > kLongestGuessSeconds);
    present.set(Hazard::FewParticles, particlesAreFew_);
    present.set(Hazard::Leak, condition_.leak);
    present.set(Hazard::LowBattery, condition_.battery.value_or(1) * 100 < limits.batteryPercent);
    // A plan may go right down to the limit.
    present.set(Hazard::DepthLimit, locator_.pose().position.z() > limits.depth + vehicle_->hullRadius / 2);
    present.set(Hazard::TetherLimit,
                tether_.paidOut() > kTetherInUse * vehicle_->handling.tether && vehicle_->handling.tether > 0);
    present.set(Hazard::TimeLimit, limits.minutes > 0 && toSeconds(now_ - *firstHeard_) > 60 * limits.minutes);
    return present;
}

dive::Demand Pilot::steer(double seconds, const WorldVector& jump) {
    const Pose& pose = locator_.pose();
    const Situation situation{.vehicle = *vehicle_,
                              .surroundings = surroundings_,
                              .waters = waters_,
                              .trail = trail_,
                              .standoff = standoff_,
                              .now = now_,
                              .seconds = seconds,
                              .pose = pose,
                              .located = !locator_.whyLost(now_),
                              .jump = jump,
                              .demanded = velocity_};
    const std::optional<Wish> wish = executive_.step(situation);
    // A stop takes effect at once; any other change is eased in.
    if (!wish || (wish->velocity.isZero() && wish->clearance == 0)) {
        velocity_ = {};
    } else {
        const WorldVector change = avoidObstacles(*wish, situation) - velocity_;
        velocity_ += change * std::min(1.0, vehicle_->handling.acceleration * seconds / std::max(change.norm(), 1e-9));
    }
    const bool knowsHeading =
        locator_.motion().attitude().source(locator_.motion().now()) != navigation::AttitudeTracker::Source::None;
    return {BodyVector(turnBy(-pose.attitude.yaw) * velocity_), wish && knowsHeading ? wish->turnRate : Angle(),
            situation.located};
}

dive::Demand Pilot::driveByHand(const Sticks& sticks) {
    const auto& handling = vehicle_->handling;
    const BodyVector velocity = BodyVector(sticks.forward, sticks.starboard, sticks.down) * handling.speed;
    velocity_ = turnBy(locator_.pose().attitude.yaw) * WorldVector(velocity);
    return {velocity, handling.turnRate * sticks.turn, /*overGround=*/false};
}

} // namespace cenote::control
