#include "core/simulation/flight.h"

#include <utility>

#include "core/control/plan_check.h"

namespace cenote::simulation {
namespace {

constexpr Duration kTruthInterval = std::chrono::milliseconds(500);

/// Lets the vehicle come to rest after the plan.
constexpr std::chrono::seconds kLastSeconds(3);

Time forecastEnd(const Scenario& scenario) {
    dive::validate(scenario.plan, scenario.vehicle);
    const Pose start = scenario.start();
    double seconds = 0;
    for (const control::Leg& leg :
         control::checkPlan(scenario.plan, scenario.vehicle, map::EvidenceGrid(), start, start.position)) {
        seconds += leg.seconds;
    }
    return timeAt(std::ceil(seconds));
}

} // namespace

Flight::Flight(Scenario scenario)
    : vehicle_(std::move(scenario)),
      pilot_(vehicle_.profile()),
      description_{
          .name = vehicle_.scenario().name, .vehicle = vehicle_.profile(), .end = forecastEnd(vehicle_.scenario())} {
    vehicle_.command(dive::Arming{true});
}

std::optional<dive::Measurement> Flight::next() {
    if (waiting_.empty()) {
        return std::nullopt;
    }
    dive::Measurement measurement = std::move(waiting_.front());
    waiting_.pop_front();
    return measurement;
}

Time Flight::advance() {
    if (over()) {
        return vehicle_.now();
    }
    do {
        for (dive::Measurement& measurement : vehicle_.step()) {
            pilot_.take(waiting_.emplace_back(std::move(measurement)));
        }
    } while (vehicle_.now().time_since_epoch() % control::Pilot::kPeriod != Duration());

    const Time now = vehicle_.now();
    if (now.time_since_epoch() % kTruthInterval == Duration()) {
        truth_.push_back({now, vehicle_.pose()});
    }
    for (const dive::Command& command : pilot_.step(now)) {
        vehicle_.command(command);
    }
    lastBusy_ = pilot_.idle() ? lastBusy_ : now;
    return now;
}

bool Flight::over() {
    passOnOrders();
    const bool onTheSecond = vehicle_.now().time_since_epoch() % std::chrono::seconds(1) == Duration();
    return !attended_ && onTheSecond && vehicle_.now() - lastBusy_ >= kLastSeconds;
}

void Flight::see(const navigation::Snapshot& snapshot) {
    pilot_.see(snapshot);
    if (!snapshot.track.empty() && !attended_ && !std::exchange(planGiven_, true)) {
        pilot_.obey(vehicle_.scenario().plan);
    }
}

void Flight::order(control::Order order) {
    const std::scoped_lock lock(mutex_);
    orders_.push_back(std::move(order));
}

void Flight::setUpSonar(const dive::SonarSetup& setup) {
    const std::scoped_lock lock(mutex_);
    sonarSetup_ = setup;
}

control::Status Flight::status() {
    passOnOrders();
    control::Status status = pilot_.status();
    if (!planGiven_ && !attended_) {
        status.plan = std::make_shared<const dive::Plan>(vehicle_.scenario().plan);
    }
    return status;
}

void Flight::passOnOrders() {
    const std::scoped_lock lock(mutex_);
    for (const control::Order& order : std::exchange(orders_, {})) {
        attended_ = true;
        pilot_.obey(order);
    }
    if (const auto setup = std::exchange(sonarSetup_, std::nullopt)) {
        vehicle_.command(*setup);
    }
}

} // namespace cenote::simulation
