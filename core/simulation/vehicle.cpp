#include "core/simulation/vehicle.h"

#include <utility>

#include <fmt/format.h>

#include "core/foundation/overloaded.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr int kTicksPerReading = 4;
constexpr int kTicksPerSecond = 20;

/// The one that Fault::Thruster stops.
constexpr Eigen::Index kFailingThruster = 0;

} // namespace

SimulatedVehicle::SimulatedVehicle(Scenario scenario)
    : scenario_(std::move(scenario)),
      hull_(scenario_),
      autopilot_(scenario_.vehicle),
      scanningSonar_(scenario_),
      moment_{.pose = scenario_.swayed(scenario_.start(), 0)} {
    const WorldVector& start = moment_.pose.position;
    if (scenario_.world.rock().nearestTo(start, scenario_.vehicle.hullRadius)) {
        throw Error(fmt::format("the vehicle would start in rock, at {:g} m north, {:g} m east and {:g} m deep",
                                start.x(), start.y(), start.z()));
    }
}

std::vector<dive::Measurement> SimulatedVehicle::step() {
    if (tick_ >= 0) {
        move();
    }
    ++tick_;
    followSchedule();
    std::vector<dive::Measurement> measurements;
    for (dive::Reading& reading : sense()) {
        if (!isSilenced(reading)) {
            autopilot_.take(measurements.emplace_back(dive::Measurement{now(), std::move(reading)}));
        }
    }
    if (faults_.has(Fault::Tether)) {
        measurements.clear();
    }
    return measurements;
}

void SimulatedVehicle::command(const dive::Command& command) {
    if (!faults_.has(Fault::Tether)) {
        std::visit(Overloaded{[&](const dive::Demand& demand) { autopilot_.demand(demand); },
                              [&](const dive::Arming& arming) { autopilot_.setArmed(arming.armed); },
                              [&](const dive::SonarSetup& setup) { scanningSonar_.setUp(setup); }},
                   command);
    }
}

void SimulatedVehicle::followSchedule() {
    const auto isNow = [this](Time time) { return time <= now() && time > now() - kTick; };
    for (const auto& [fault, from, until] : scenario_.faults) {
        if (until && isNow(*until)) {
            faults_.set(fault, false);
        } else if (isNow(from)) {
            faults_.set(fault);
        }
    }
    // The motor controllers report once a second, so a failure goes unnoticed for a moment.
    if (tick_ % kTicksPerSecond == kTicksPerSecond - 1 && thrusterKnownFailed_ != faults_.has(Fault::Thruster)) {
        thrusterKnownFailed_ = !thrusterKnownFailed_;
        autopilot_.setFailed(kFailingThruster, thrusterKnownFailed_);
    }
}

void SimulatedVehicle::move() {
    const double seconds = toSeconds(kTick);
    Eigen::VectorXd shares = autopilot_.step(now(), seconds);
    shares[kFailingThruster] *= faults_.has(Fault::Thruster) ? 0 : 1;
    hull_.advance(shares, seconds);

    const double later = toSeconds(now() + kTick);
    const Pose pose = scenario_.swayed(hull_.pose(), later);
    const BodyVector& head = scenario_.vehicle.dvl.position;
    moment_ = {later, pose, (pose.position - moment_.pose.position) / seconds,
               (pose.toWorld(head) - moment_.pose.toWorld(head)) / seconds};
}

std::vector<dive::Reading> SimulatedVehicle::sense() {
    const auto randomOf = [this](Stream stream) { return randomFor(stream, scenario_.seed, tick_); };
    std::vector<dive::Reading> readings;
    if (tick_ % kTicksPerReading == 0) {
        readings = senseMotion(scenario_, moment_, randomOf(Stream::Navigation));
    }
    for (dive::Reading& reading : readings) {
        if (faults_.has(Fault::Dvl) && std::holds_alternative<dive::VelocityReading>(reading)) {
            reading = dive::VelocityReading{.bottomLock = false};
        }
    }
    const bool onTheSecond = tick_ % kTicksPerSecond == 0;
    if (std::exchange(reportedArmed_, autopilot_.armed()) != autopilot_.armed() || onTheSecond) {
        const double charge = 1 - moment_.seconds / (3600 * scenario_.sensing.enduranceHours);
        readings.emplace_back(dive::StatusReading{faults_.has(Fault::Leak), std::max(charge, 0.0), autopilot_.armed(),
                                                  thrusterKnownFailed_ ? 1 : 0});
    }
    if (onTheSecond) {
        std::ranges::move(senseRanges(scenario_, moment_.pose, randomOf(Stream::Sonar)), std::back_inserter(readings));
        std::ranges::move(senseLandmarks(scenario_, moment_.pose, tick_ / kTicksPerSecond),
                          std::back_inserter(readings));
    }
    if (scenario_.sensing.scanningRange > 0) {
        readings.emplace_back(scanningSonar_.ping(scenario_, moment_, randomOf(Stream::Scan)));
    }
    return readings;
}

bool SimulatedVehicle::isSilenced(const dive::Reading& reading) const {
    using namespace dive;
    const auto sonars = ReadingKinds::of<RangeReading, ScanReading, FeatureReading, ContactReading, BeaconReading>();
    return std::visit(Overloaded{[&](const AttitudeReading&) { return faults_.has(Fault::Attitude); },
                                 [&](const InertialReading&) { return faults_.has(Fault::Inertial); },
                                 [&](const DepthReading&) { return faults_.has(Fault::Depth); },
                                 [&](const auto&) { return faults_.has(Fault::Sonar) && sonars.has(reading); }},
                      reading);
}

} // namespace cenote::simulation
