#include "tests/session/scripted_dive.h"

#include "core/simulation/simulator.h"

namespace cenote::tests {
namespace {

class ScriptedSource : public dive::Source {
public:
    explicit ScriptedSource(const ScriptedDive& script)
        : script_(script),
          description_{"scripted", script.vehicle, script.measurements.front().time, script.measurements.back().time} {}

    [[nodiscard]] const dive::Description& description() const override { return description_; }
    [[nodiscard]] std::vector<TimedPose> truth() const override { return script_.truth; }

    std::optional<dive::Measurement> next() override {
        return taken_ < script_.measurements.size() ? std::optional(script_.measurements[taken_++]) : std::nullopt;
    }

private:
    ScriptedDive script_;
    dive::Description description_;
    std::size_t taken_ = 0;
};

} // namespace

ScriptedDive ScriptedDive::pool() {
    simulation::Route route({0, 0, 4});
    route.spinTo({10, 0, 4}, 0.25, degrees(7))
        .hold(10, degrees(7))
        .spinTo({-6, 3, 4}, 0.25, degrees(7))
        .hold(15, degrees(7));
    simulation::Scenario scenario{.world = simulation::boxWorld(24, 16, 10), .route = route};
    scenario.vehicle.noise.range = 0.25;
    scenario.errors.velocityScale = scenario.vehicle.noise.velocityScale = 0.03;
    const std::unique_ptr<dive::Source> source = simulation::simulate(scenario);
    ScriptedDive script{source->description().vehicle, {}, source->truth()};
    while (const std::optional<dive::Measurement> measurement = source->next()) {
        script.measurements.push_back(*measurement);
    }
    return script;
}

ScriptedDive ScriptedDive::basin() {
    std::vector<std::uint8_t> bins(200, 10);
    std::fill_n(bins.begin() + 80, 6, 240);
    ScriptedDive script;
    for (int step = 0; step <= 1000; ++step) {
        const double seconds = step * 0.02;
        if (step % 10 == 0) {
            script.insert(seconds, dive::AttitudeReading{});
            script.insert(seconds, dive::DepthReading{2});
            script.insert(seconds, dive::VelocityReading{});
        }
        script.insert(seconds, dive::ScanReading{degrees(step % 200 * 1.8), 20, bins});
    }
    return script;
}

void ScriptedDive::insert(double seconds, const dive::Reading& reading) {
    const Time time = timeAt(seconds);
    measurements.insert(std::ranges::upper_bound(measurements, time, {}, &dive::Measurement::time), {time, reading});
}

void ScriptedDive::drop(double from, double until, const std::function<bool(const dive::Reading&)>& matches) {
    std::erase_if(measurements, [&](const dive::Measurement& measurement) {
        return measurement.time >= timeAt(from) && measurement.time < timeAt(until) &&
               (!matches || matches(measurement.reading));
    });
}

std::unique_ptr<dive::Source> ScriptedDive::source() const {
    return std::make_unique<ScriptedSource>(*this);
}

} // namespace cenote::tests
