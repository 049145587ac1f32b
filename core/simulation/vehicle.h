#pragma once

#include "core/control/autopilot/autopilot.h"
#include "core/simulation/hull.h"
#include "core/simulation/sensors/sensors.h"

namespace cenote::simulation {

/// All that is at the far end of the tether: a hull, its sensors, and the autopilot that drives its thrusters by them.
/// It starts disarmed, on a clock at zero. Navigation is read at 5 Hz, and an array fires at 1 Hz.
class SimulatedVehicle {
public:
    static constexpr Duration kTick = ScanningSonar::kStep;

    /// Throws an Error if the vehicle cannot be steered, or starts in rock.
    explicit SimulatedVehicle(Scenario scenario);

    /// Moves on by a tick, and returns what the sensors then report; the first call reports the start. With the tether
    /// cut, nothing gets through either way.
    std::vector<dive::Measurement> step();
    void command(const dive::Command& command);

    /// Holds until it is set again, or the scenario's schedule next sets it.
    void setFault(Fault fault, bool present) { faults_.set(fault, present); }
    [[nodiscard]] const Faults& faults() const { return faults_; }

    /// Of the last step.
    [[nodiscard]] Time now() const { return Time(kTick * std::max<std::int64_t>(tick_, 0)); }
    [[nodiscard]] const dive::VehicleProfile& profile() const { return scenario_.vehicle; }
    [[nodiscard]] const Scenario& scenario() const { return scenario_; }

    // The truth.
    [[nodiscard]] const Pose& pose() const { return moment_.pose; }
    [[nodiscard]] const WorldVector& velocity() const { return moment_.velocity; }
    [[nodiscard]] const Scrapes& scrapes() const { return hull_.scrapes(); }

private:
    void followSchedule();
    void move();
    std::vector<dive::Reading> sense();
    [[nodiscard]] bool isSilenced(const dive::Reading& reading) const;

    Scenario scenario_;
    Hull hull_;
    control::Autopilot autopilot_;
    ScanningSonar scanningSonar_;

    std::int64_t tick_ = -1;
    Moment moment_;
    Faults faults_;
    bool thrusterKnownFailed_ = false;
    bool reportedArmed_ = false;
};

} // namespace cenote::simulation
