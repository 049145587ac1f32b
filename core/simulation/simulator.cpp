#include "core/simulation/simulator.h"

#include <array>
#include <deque>

#include <fmt/format.h>

#include "core/foundation/text.h"
#include "core/simulation/sensors.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr Duration kTick = std::chrono::milliseconds(250);
constexpr int kTicksPerPing = 4;

struct NamedScenario {
    std::string_view name;
    Scenario (*make)(int seed);
};

constexpr std::array<NamedScenario, 2> kScenarios{{{"tank", tankScenario}, {"cave", caveScenario}}};

class Simulator final : public dive::Source {
public:
    explicit Simulator(Scenario scenario)
        : scenario_(std::move(scenario)),
          description_{.name = scenario_.name,
                       .vehicle = scenario_.vehicle,
                       .end = timeAt(std::ceil(scenario_.route.seconds()))} {
        const Pose start = scenario_.route.poseAt(0);
        description_.vehicle.start.north = start.position.x();
        description_.vehicle.start.east = start.position.y();
        description_.vehicle.start.yaw = start.attitude.yaw;
    }

    [[nodiscard]] const dive::Description& description() const override { return description_; }

    std::optional<dive::Measurement> next() override {
        if (waiting_.empty() && Time(tick_ * kTick) <= description_.end) {
            sense(tick_++);
        }
        if (waiting_.empty()) {
            return std::nullopt;
        }
        dive::Measurement measurement = std::move(waiting_.front());
        waiting_.pop_front();
        return measurement;
    }

    [[nodiscard]] std::vector<TimedPose> truth() const override {
        std::vector<TimedPose> track;
        for (Time time; time <= description_.end; time += kTicksPerPing * kTick) {
            track.push_back({time, truePose(scenario_, toSeconds(time))});
        }
        return track;
    }

private:
    void sense(int tick) {
        const Time time(tick * kTick);
        const auto queue = [&](std::vector<dive::Reading> readings) {
            for (dive::Reading& reading : readings) {
                waiting_.push_back({time, std::move(reading)});
            }
        };
        queue(senseMotion(scenario_, toSeconds(time), randomFor(Stream::Navigation, scenario_.seed, tick)));
        if (tick % kTicksPerPing == 0) {
            queue(senseRanges(scenario_, toSeconds(time), randomFor(Stream::Sonar, scenario_.seed, tick)));
        }
    }

    Scenario scenario_;
    dive::Description description_;
    int tick_ = 0;
    std::deque<dive::Measurement> waiting_;
};

} // namespace

std::vector<std::string_view> scenarioNames() {
    std::vector<std::string_view> names(kScenarios.size());
    std::ranges::transform(kScenarios, names.begin(), &NamedScenario::name);
    return names;
}

std::unique_ptr<dive::Source> simulate(std::string_view scenario, int seed) {
    const auto* const found = std::ranges::find(kScenarios, folded(scenario), &NamedScenario::name);
    if (found == kScenarios.end()) {
        throw Error(fmt::format("there is no scenario {}; the scenarios are {}", excerpt(scenario),
                                fmt::join(scenarioNames(), ", ")));
    }
    return simulate(found->make(seed));
}

std::unique_ptr<dive::Source> simulate(Scenario scenario) {
    return std::make_unique<Simulator>(std::move(scenario));
}

} // namespace cenote::simulation
