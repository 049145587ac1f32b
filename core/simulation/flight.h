#pragma once

#include <deque>
#include <mutex>

#include "core/control/live_dive.h"
#include "core/control/pilot.h"
#include "core/simulation/vehicle.h"

namespace cenote::simulation {

/// A simulated vehicle with a pilot at its controls. It arms, and flies the scenario's plan by the snapshots that it is
/// shown. Time passes only in advance(), so the same snapshots and orders give the same dive.
class Flight final : public control::LiveDive {
public:
    /// Throws an Error if the plan is bad, or the vehicle cannot start.
    explicit Flight(Scenario scenario);

    [[nodiscard]] const dive::Description& description() const override { return description_; }
    [[nodiscard]] Warnings warnings() const override { return vehicle_.scenario().warnings; }
    [[nodiscard]] std::vector<TimedPose> truth() const override { return truth_; }
    std::optional<dive::Measurement> next() override;

    /// By one of the pilot's periods, unless it is over().
    Time advance() override;

    /// Once the scenario's plan has ended or been stopped, until any order is given.
    [[nodiscard]] bool over() override;

    void see(const navigation::Snapshot& snapshot) override;
    void order(control::Order order) override;
    void setUpSonar(const dive::SonarSetup& setup) override;
    [[nodiscard]] control::Status status() override;

    /// Where RETURN leads, if not to the start. Call it before advance().
    void setHome(const WorldVector& home) { pilot_.setHome(home); }

    /// For the thread that calls advance().
    [[nodiscard]] std::span<const TimedPose> truthSoFar() const { return truth_; }
    [[nodiscard]] SimulatedVehicle& vehicle() { return vehicle_; }

private:
    void passOnOrders();

    SimulatedVehicle vehicle_;
    control::Pilot pilot_;
    dive::Description description_;
    std::deque<dive::Measurement> waiting_;
    std::vector<TimedPose> truth_;
    bool planGiven_ = false;
    bool attended_ = false;
    Time lastBusy_;

    std::mutex mutex_; ///< For the two below.
    std::vector<control::Order> orders_;
    std::optional<dive::SonarSetup> sonarSetup_;
};

} // namespace cenote::simulation
