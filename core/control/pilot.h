#pragma once

#include "core/control/executive/executive.h"
#include "core/control/perception/locator.h"
#include "core/control/routes/tether.h"

namespace cenote::control {

/// Steers a vehicle by its measurements and the navigator's snapshots. It has no clock and no link of its own, so the
/// same inputs give the same commands. Used by one thread at a time.
class Pilot {
public:
    /// How often step() is wanted.
    static constexpr Duration kPeriod = std::chrono::milliseconds(100);

    /// It starts disarmed, until the vehicle says otherwise or it is ordered to arm.
    explicit Pilot(const dive::VehicleProfile& vehicle);

    /// Where RETURN leads, if not to where the vehicle is first located. Call it before the first step.
    void setHome(const WorldVector& home) { trail_.extend(home); }

    /// Measurements come in time order.
    void take(const dive::Measurement& measurement);
    void see(const navigation::Snapshot& snapshot);

    /// For a link that knows the vehicle to be silent while other devices still report. The next measurement ends it.
    void loseLink() { lastHeard_.reset(); }

    /// A refusal shows in the status. Step at once afterwards, and HOLD or DISARM leaves at once.
    void obey(const Order& order);

    /// What to send to the vehicle now: while it is armed, always a demand. That is zero when nothing is heard from
    /// the vehicle, and has no level part without a position, except in wall work and by hand. Takes a few
    /// milliseconds at most.
    std::vector<dive::Command> step(Time now);

    /// Whether it will do nothing but hold until it is given an order.
    [[nodiscard]] bool idle() const { return executive_.idle(); }

    [[nodiscard]] Status status() const;

private:
    [[nodiscard]] bool hearsVehicle() const;
    [[nodiscard]] Hazards hazards() const;
    [[nodiscard]] dive::Demand steer(double seconds, const WorldVector& jump);
    [[nodiscard]] dive::Demand driveByHand(const Sticks& sticks);

    std::shared_ptr<const dive::VehicleProfile> vehicle_;
    Locator locator_;
    Surroundings surroundings_;
    Waters waters_;
    Trail trail_;
    Tether tether_;
    std::optional<Standoff> standoff_;
    Executive executive_;

    Time now_;
    std::optional<Time> firstHeard_;
    std::optional<Time> lastHeard_;
    dive::StatusReading condition_;
    bool sensorIsSilent_ = false;
    bool particlesAreFew_ = false;

    WorldVector velocity_; ///< As last demanded.
    dive::Demand demand_;
};

} // namespace cenote::control
