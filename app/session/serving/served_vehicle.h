#pragma once

#include "app/session/serving/jack.h"
#include "core/devices/emulators/emulator.h"
#include "core/simulation/vehicle.h"

namespace cenote::session {

/// A simulated vehicle behind emulators of its devices, each on a jack of its own.
///
/// The devices are those of the scenario's profile, whose addresses are not used; or, if it names none, those that such
/// a vehicle usually has. A cut tether stops the bytes only, so that the autopilot's failsafes still act.
class ServedVehicle {
public:
    /// Throws an Error if the vehicle cannot be flown or a device cannot be played.
    explicit ServedVehicle(const simulation::Scenario& scenario);

    /// With the links that lead here.
    [[nodiscard]] const dive::VehicleProfile& profile() const { return profile_; }
    [[nodiscard]] const Pose& truePose() const { return vehicle_.pose(); }
    [[nodiscard]] bool isArmed() const { return armed_; }

    void setFault(simulation::Fault fault, bool present);

    /// Answers what has arrived, and then flies on until `time`.
    void advanceTo(Time time);

private:
    struct Device {
        std::unique_ptr<devices::Emulator> emulator;
        std::unique_ptr<Jack> jack;
    };

    void listen(Device& device);
    void step();
    void passOn(Device& device);

    simulation::SimulatedVehicle vehicle_;
    dive::VehicleProfile profile_;
    std::vector<simulation::ScheduledFault> faults_;
    std::vector<Device> devices_;
    Time nextStep_;
    bool cut_ = false;
    bool armed_ = false;
};

} // namespace cenote::session
