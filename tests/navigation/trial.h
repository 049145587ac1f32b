#pragma once

#include <QString>
#include <functional>

#include "core/navigation/estimator.h"
#include "core/simulation/simulator.h"

namespace cenote::tests {

/// Some four minutes round an L-shaped room, with a DVL poor enough that dead reckoning drifts by a metre or so.
simulation::Scenario roomScenario(int seed = 1);

/// The same room, for a vehicle with a scanning sonar that takes `route`.
simulation::Scenario scannedRoomScenario(const simulation::Route& route);

/// The map that SLAM makes of roomScenario().
const map::EvidenceGrid& roomMap();

/// A simulated dive played into an estimator, a stretch at a time.
class Trial {
public:
    /// May change a measurement, and returns false to drop it.
    using Fault = std::function<bool(dive::Measurement&)>;

    /// Few particles, to keep tests quick.
    static dive::Settings quick(dive::Mode mode = dive::Mode::Slam) { return {.mode = mode, .particles = 16}; }

    template <class Reading>
    static bool without(dive::Measurement& measurement) {
        return !std::holds_alternative<Reading>(measurement.reading);
    }

    explicit Trial(const simulation::Scenario& scenario, const dive::Settings& settings = quick(),
                   const std::optional<map::EvidenceGrid>& prior = std::nullopt);

    /// Starts the estimator again, with a profile that differs from the simulated vehicle's.
    void tell(const dive::VehicleProfile& vehicle);

    /// Makes a scanning sonar's clock run this far ahead of the others. Call it before playing.
    void stampScansLate(Duration delay);

    Trial& playTo(double seconds, const Fault& fault = {});
    Trial& playToEnd(const Fault& fault = {});

    [[nodiscard]] navigation::Snapshot snapshot() const { return estimator->snapshot(); }
    [[nodiscard]] navigation::Estimate estimate() const { return snapshot().estimate; }
    [[nodiscard]] Pose truthAt(Time time) const;

    /// In north and east.
    [[nodiscard]] double errorOf(Time time, const Pose& pose) const;
    [[nodiscard]] double error() const { return errorOf(estimate().time, estimate().pose); }

    /// Every event's text, a line each.
    [[nodiscard]] QString events() const;

    std::unique_ptr<navigation::Estimator> estimator;

private:
    dive::Settings settings_;
    std::optional<map::EvidenceGrid> prior_;
    std::vector<dive::Measurement> measurements_;
    std::vector<TimedPose> truth_;
    std::size_t next_ = 0;
};

} // namespace cenote::tests
