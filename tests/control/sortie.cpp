#include "tests/control/sortie.h"

namespace cenote::tests {

using control::PlanState;

constexpr double kLongestFlight = 4 * 3600;

simulation::Scenario scenarioWith(std::string_view name, const WorldVector& start, std::vector<dive::Step> steps,
                                  const std::optional<simulation::World>& world) {
    simulation::Scenario scenario = simulation::stockScenario(name);
    scenario.setStart({start});
    scenario.plan = {std::move(steps)};
    scenario.world = world.value_or(scenario.world);
    return scenario;
}

simulation::World pillarWorld(double side, double pillarRadius, double depth) {
    return simulation::World([=, box = simulation::boxWorld(side, side, depth)](const WorldVector& point) {
        return std::min(box.clearanceAt(point), point.head<2>().norm() - pillarRadius);
    });
}

Sortie::Sortie(simulation::Scenario scenario, const dive::Settings& settings)
    : mission_(std::move(scenario), settings) {
    flyUntil([this] { return status().planState == PlanState::Running; }, 2);
    // With sticks at rest it changes nothing, but keeps the dive going when the plan has ended.
    order(control::Sticks());
}

Sortie& Sortie::fly(double seconds, const std::function<void()>& watch) {
    flyUntil([] { return false; }, seconds, watch);
    return *this;
}

bool Sortie::flyUntil(const std::function<bool()>& condition, double seconds, const std::function<void()>& watch) {
    for (const Time end = vehicle().now() + fromSeconds(seconds); vehicle().now() < end && mission_.step();) {
        if (watch) {
            watch();
        }
        if (condition()) {
            return true;
        }
    }
    return false;
}

bool Sortie::flyToStep(std::size_t step, const std::function<void()>& watch) {
    flyUntil([&] { return status().step == step || status().planState != PlanState::Running; }, kLongestFlight, watch);
    return status().step == step;
}

bool Sortie::flyToEnd(const std::function<void()>& watch) {
    const auto onlyHolds = [this] {
        const control::Status now = status();
        return now.planState != PlanState::Running && now.steering != control::Steering::OneOff;
    };
    flyUntil(onlyHolds, kLongestFlight, watch);
    return status().planState == PlanState::Finished;
}

Sortie& Sortie::order(const control::Order& order) {
    mission_.flight().order(order);
    return *this;
}

Sortie& Sortie::drive(const control::Sticks& sticks, double seconds) {
    return order(sticks).fly(seconds, [&] { order(sticks); }).order(control::Sticks());
}

QString Sortie::events() const {
    QString text;
    for (const navigation::Event& event : status().events.all()) {
        text += QString::number(toSeconds(event.time)) + ' ' + QString::fromStdString(event.text) + '\n';
    }
    return text +
           QString("%1 at %2, %3, %4").arg(seconds()).arg(position().x()).arg(position().y()).arg(position().z());
}

} // namespace cenote::tests
