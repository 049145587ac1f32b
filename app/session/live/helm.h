#pragma once

#include <functional>

#include "core/control/pilot.h"
#include "core/devices/driver.h"

namespace cenote::session {

/// Stands between the pilot and a real vehicle, and lets nothing through until the operator has taken control. It has
/// no clock and no link. Used by one thread at a time.
class Helm {
public:
    explicit Helm(const dive::VehicleProfile& vehicle) : pilot_(vehicle) {}

    /// Whether an autopilot is being heard. Without one the pilot hears nothing either, so its lost-link failsafe trips
    /// even if other devices still report.
    void setVehicleHeard(bool heard) { vehicleHeard_ = heard; }

    /// In any order.
    void take(dive::Measurement measurement);

    /// Gives what the autopilot may be told of our position, if anything.
    std::optional<devices::PoseEstimate> see(const navigation::Snapshot& snapshot);

    // Each of these three returns whether it was granted. A refusal shows in the status after the next step.
    bool takeControl(Time now);
    bool releaseControl(Time now);
    bool requireControl(Time now);
    void obey(const control::Order& order, Time now);

    /// What to send now: nothing while watching, and no motion but by hand while the estimate is stale.
    std::vector<dive::Command> step(Time now);

    /// Adds to the events in the status.
    void tell(navigation::Event event) { events_.append(std::move(event)); }

    [[nodiscard]] bool inControl() const { return inControl_; }
    [[nodiscard]] const control::Status& status() const { return status_; }

private:
    void tellPilotArmed(bool armed);
    void refuse(Time now, const std::string& reason);
    void updateStatus();

    control::Pilot pilot_;
    bool inControl_ = false;
    bool vehicleHeard_ = false;
    dive::StatusReading condition_;
    bool armed_ = false;
    Time latest_;

    std::optional<Time> estimated_;
    WorldVector correction_;
    int jumps_ = 0;

    control::Status status_;
    History<navigation::Event> events_;
    std::size_t pilotEvents_ = 0;
    std::size_t pilotRefusals_ = 0;
    std::size_t refusals_ = 0;
    std::string lastRefusal_;
};

} // namespace cenote::session
