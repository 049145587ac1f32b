#include "tests/navigation/trial.h"

#include "tests/harness/readings.h"

namespace cenote::tests {

simulation::Scenario roomScenario(int seed) {
    using namespace simulation;
    const World hall = boxWorld(18, 8, 7);
    const World wing = boxWorld(6, 14, 5);
    const auto clearance = [=](const WorldVector& point) {
        return std::max(hall.clearanceAt(point), wing.clearanceAt(point - WorldVector(6, 4, 0)));
    };
    const Angle spin = degrees(5);
    Route route({-5, 0, 3});
    route.spinTo({6, 0, 2.5}, 0.15, spin).spinTo({6, 6, 2.5}, 0.15, spin).spinTo({6, 0, 3}, 0.15, spin);
    Scenario scenario{.world = World(clearance), .route = route.spinTo({-5, 1, 4}, 0.15, spin), .seed = seed};
    scenario.vehicle.noise.velocity = 0.08;
    scenario.vehicle.noise.velocityScale = 0.03;
    scenario.errors.velocityScale = 0.04;
    return scenario;
}

simulation::Scenario scannedRoomScenario(const simulation::Route& route) {
    simulation::Scenario scenario = roomScenario();
    scenario.route = route;
    scenario.vehicle.beams.clear();
    scenario.vehicle.noise.yaw = degrees(1);
    scenario.sensing.scanningRange = 20;
    scenario.sensing.multipath = 0.4;
    scenario.sensing.fish = 6;
    return scenario;
}

const map::EvidenceGrid& roomMap() {
    static const map::EvidenceGrid grid = Trial(roomScenario(99)).playToEnd().estimator->survey().map;
    return grid;
}

Trial::Trial(const simulation::Scenario& scenario, const dive::Settings& settings,
             const std::optional<map::EvidenceGrid>& prior)
    : settings_(settings), prior_(prior) {
    const auto source = simulation::simulate(scenario);
    measurements_ = playAll(*source);
    truth_ = source->truth();
    tell(source->description().vehicle);
}

void Trial::tell(const dive::VehicleProfile& vehicle) {
    estimator = navigation::makeEstimator(vehicle, settings_, prior_);
    next_ = 0;
}

void Trial::stampScansLate(Duration delay) {
    for (dive::Measurement& measurement : measurements_) {
        measurement.time += std::holds_alternative<dive::ScanReading>(measurement.reading) ? delay : Duration();
    }
    std::ranges::stable_sort(measurements_, {}, &dive::Measurement::time);
}

Trial& Trial::playTo(double seconds, const Fault& fault) {
    for (; next_ < measurements_.size() && measurements_[next_].time <= timeAt(seconds); ++next_) {
        dive::Measurement measurement = measurements_[next_];
        if (!fault || fault(measurement)) {
            estimator->take(measurement);
        }
    }
    return *this;
}

Trial& Trial::playToEnd(const Fault& fault) {
    playTo(toSeconds(measurements_.back().time), fault);
    estimator->finish();
    return *this;
}

Pose Trial::truthAt(Time time) const {
    const auto found = std::ranges::lower_bound(truth_, time, {}, &TimedPose::time);
    return found == truth_.end() ? truth_.back().pose : found->pose;
}

double Trial::errorOf(Time time, const Pose& pose) const {
    return (pose.position - truthAt(time).position).head<2>().norm();
}

QString Trial::events() const {
    QString text;
    for (const navigation::Event& event : snapshot().events.all()) {
        text += QString::number(toSeconds(event.time)) + ' ' + QString::fromStdString(event.text) + '\n';
    }
    return text;
}

} // namespace cenote::tests
