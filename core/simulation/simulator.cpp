#include "core/simulation/simulator.h"

#include "core/simulation/mission.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr int kStepsPerReading = 5;
constexpr int kStepsPerPing = 20;

class CarriedDive final : public dive::Source {
public:
    explicit CarriedDive(Scenario scenario) : scenario_(std::move(scenario)), scanningSonar_(scenario_) {
        scenario_.setStart(scenario_.start());
        description_ = {
            .name = scenario_.name, .vehicle = scenario_.vehicle, .end = timeAt(std::ceil(scenario_.route->seconds()))};
    }

    [[nodiscard]] const dive::Description& description() const override { return description_; }
    [[nodiscard]] Warnings warnings() const override { return scenario_.warnings; }

    std::optional<dive::Measurement> next() override {
        while (waiting_.empty() && Time(step_ * ScanningSonar::kStep) <= description_.end) {
            sense(step_++);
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
        for (Time time; time <= description_.end; time += std::chrono::seconds(1)) {
            track.push_back({time, poseAt(toSeconds(time))});
        }
        return track;
    }

    [[nodiscard]] std::vector<WorldVector> trueTargets() const override { return scenario_.landmarks(); }
    [[nodiscard]] std::optional<dive::Soundtrack> soundtrack() const override {
        return soundtrackOf(scenario_, truth());
    }

private:
    [[nodiscard]] Pose poseAt(double seconds) const {
        return scenario_.swayed(scenario_.route->poseAt(seconds), seconds);
    }

    [[nodiscard]] Moment momentAt(double seconds) const {
        constexpr double kInstant = 0.01;
        const Pose before = poseAt(seconds - kInstant);
        const Pose after = poseAt(seconds + kInstant);
        const BodyVector& head = scenario_.vehicle.dvl.position;
        return {seconds, poseAt(seconds), (after.position - before.position) / (2 * kInstant),
                (after.toWorld(head) - before.toWorld(head)) / (2 * kInstant)};
    }

    void sense(int step) {
        const Time time(step * ScanningSonar::kStep);
        const double seconds = toSeconds(time);
        const auto queue = [&](std::vector<dive::Reading> readings) {
            for (dive::Reading& reading : readings) {
                waiting_.push_back({time, std::move(reading)});
            }
        };
        const int reading = step / kStepsPerReading;
        if (step % kStepsPerReading == 0) {
            queue(senseMotion(scenario_, momentAt(seconds), randomFor(Stream::Navigation, scenario_.seed, reading)));
        }
        if (step % kStepsPerPing == 0) {
            queue(senseRanges(scenario_, poseAt(seconds), randomFor(Stream::Sonar, scenario_.seed, reading)));
            queue(senseLandmarks(scenario_, poseAt(seconds), step / kStepsPerPing));
        }
        if (scenario_.sensing.scanningRange > 0) {
            queue({scanningSonar_.ping(scenario_, {seconds, poseAt(seconds)},
                                       randomFor(Stream::Scan, scenario_.seed, step))});
        }
    }

    Scenario scenario_;
    ScanningSonar scanningSonar_;
    dive::Description description_;
    int step_ = 0;
    std::deque<dive::Measurement> waiting_;
};

} // namespace

std::unique_ptr<dive::Source> simulate(Scenario scenario) {
    if (scenario.route) {
        return std::make_unique<CarriedDive>(std::move(scenario));
    }
    return std::make_unique<Mission>(std::move(scenario));
}

} // namespace cenote::simulation
