#pragma once

#include <QString>

#include "core/simulation/mission.h"
#include "core/simulation/stock.h"

namespace cenote::tests {

/// A stock scenario with another plan, start and, if given, world.
simulation::Scenario scenarioWith(std::string_view name, const WorldVector& start, std::vector<dive::Step> steps,
                                  const std::optional<simulation::World>& world = std::nullopt);

/// A box of water with a round pillar from floor to surface, about north = east = 0.
simulation::World pillarWorld(double side, double pillarRadius, double depth);

/// Few particles and wide cells, to keep tests quick.
inline const dive::Settings kQuickSettings{.particles = 16, .resolution = 0.25};

/// The whole closed loop, flown a stretch at a time and judged on the truth.
class Sortie {
public:
    explicit Sortie(simulation::Scenario scenario, const dive::Settings& settings = kQuickSettings);

    /// Calls `watch` after each of the pilot's steps.
    Sortie& fly(double seconds, const std::function<void()>& watch = {});

    /// False if `condition` has not come true within `seconds`, or the dive has ended without it.
    bool flyUntil(const std::function<bool()>& condition, double seconds, const std::function<void()>& watch = {});
    bool flyToStep(std::size_t step, const std::function<void()>& watch = {});

    /// Until the pilot only holds. Returns whether the plan, if there was one, is finished.
    bool flyToEnd(const std::function<void()>& watch = {});

    Sortie& order(const control::Order& order);

    /// Holds the sticks, and lets go.
    Sortie& drive(const control::Sticks& sticks, double seconds);

    [[nodiscard]] simulation::SimulatedVehicle& vehicle() const { return mission_.flight().vehicle(); }
    [[nodiscard]] navigation::Estimator& navigator() const { return mission_.navigator(); }
    [[nodiscard]] control::Status status() const { return mission_.flight().status(); }
    [[nodiscard]] double seconds() const { return toSeconds(vehicle().now()); }
    [[nodiscard]] WorldVector position() const { return vehicle().pose().position; }
    [[nodiscard]] double distanceTo(const WorldVector& place) const { return (position() - place).norm(); }
    [[nodiscard]] double speed() const { return vehicle().velocity().norm(); }

    /// The text of the pilot's events, a line each.
    [[nodiscard]] QString events() const;

private:
    simulation::Mission mission_;
};

} // namespace cenote::tests

/// Fails with the pilot's events unless the plan is flown to its end.
#define CENOTE_VERIFY_FINISHES(sortie, ...) QVERIFY2((sortie).flyToEnd(__VA_ARGS__), qPrintable((sortie).events()))
