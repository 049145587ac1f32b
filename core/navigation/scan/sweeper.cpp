#include "core/navigation/scan/sweeper.h"

namespace cenote::navigation {
namespace {

using dive::ScanForming;

constexpr Angle kScanningBeamWidth = degrees(2);

/// In seconds, either way. A larger offset is a clock that needs setting.
constexpr double kLongestDelay = 3;

} // namespace

Sweeper::Sweeper(const dive::VehicleProfile& vehicle) : mounting_(vehicle.scanningSonar), picker_(vehicle) {}

void Sweeper::take(const dive::Reading& reading, const MotionTracker& tracker) {
    const Attitude& attitude = tracker.attitude().attitude();
    const bool measured = std::holds_alternative<dive::AttitudeReading>(reading);
    if (measured || (!trail_.empty() && trail_.latest().yaw != attitude.yaw) ||
        (trail_.empty() && tracker.attitude().everMeasured())) {
        trail_.append(tracker.now(), attitude);
    }
    const std::optional<double> echo = picker_.take(reading);
    const auto* scan = std::get_if<dive::ScanReading>(&reading);
    if (scan == nullptr || scan->bins.empty() || !(scan->range > 0)) {
        return;
    }
    const Angle turned = (scan->angle - angle_.value_or(scan->angle)).wrapped();
    angle_ = scan->angle;
    waiting_.push_back({.time = tracker.now(),
                        .angle = scan->angle,
                        .turned = std::max(turned, -turned),
                        .range = echo.value_or(scan->range) * tracker.soundScale(),
                        .echoed = echo.has_value(),
                        .place = tracker.relativePose().position});
}

Ping Sweeper::collect(Time now, const Motion& motion, const State& state, ScanForming forming) {
    for (Shot& shot : waiting_) {
        shot.place = shot.place - motion.step;
    }
    const double delay = std::clamp(state[SonarDelay], -kLongestDelay, kLongestDelay);
    const std::size_t count = std::max(countReady(now, delay, forming), std::exchange(hurried_, 0));
    Ping ping;
    if (count > 0) {
        // What the calibration, or the sonar's own account of the velocity, adds to the raw readings.
        const State next = Transition(motion).apply(state);
        const double perSecond = motion.seconds > 0 ? 1 / motion.seconds : 0;
        const WorldVector velocity(next[North] - state[North], next[East] - state[East], motion.step.z());
        const WorldVector drift = (velocity - motion.step) * perSecond;

        Sweep sweep{.delay = delay, .velocity = velocity.head<2>() * perSecond, .bridge = next.segment<2>(BridgeNorth)};
        for (const Shot& shot : std::ranges::subrange(waiting_.begin(), waiting_.begin() + std::ptrdiff_t(count))) {
            const Time fired = shot.time - fromSeconds(delay);
            const double age = toSeconds(now - shot.time);
            const AttitudeTrail::Fit fit = trail_.empty() || forming == ScanForming::Uncorrected
                                               ? AttitudeTrail::Fit{motion.attitude}
                                               : trail_.at(fired, motion.yawJitter);
            const WorldVector place = shot.place - drift * age - velocity * (perSecond * delay);
            ping.beams.push_back(
                beamOf(shot, {forming == ScanForming::Uncorrected ? WorldVector() : place, fit.attitude}));
            sweep.turned += shot.turned;
            sweep.age += (age + delay) / static_cast<double>(count);
            sweep.turnRate += fit.turnRate / static_cast<double>(count);
        }
        ping.sweep = forming == ScanForming::Uncorrected ? Sweep{.turned = sweep.turned, .delay = delay} : sweep;
        waiting_.erase(waiting_.begin(), waiting_.begin() + std::ptrdiff_t(count));
    }
    const Time oldest = waiting_.empty() ? now : waiting_.front().time;
    trail_.forgetBefore(oldest - fromSeconds(kLongestDelay + AttitudeTrail::kReach));
    return ping;
}

std::size_t Sweeper::countReady(Time now, double delay, ScanForming forming) const {
    if (waiting_.empty()) {
        return 0;
    }
    const Time latest = trail_.empty() ? now : now - fromSeconds(AttitudeTrail::kReach - delay);
    Angle turned;
    std::size_t count = 0;
    for (; count < waiting_.size() && waiting_[count].time <= latest; ++count) {
        turned += waiting_[count].turned;
    }
    const bool isWhole = turned >= kWholeTurn || now - waiting_.front().time > kLongestTurn;
    return forming == ScanForming::Sliding || isWhole ? count : 0;
}

Beam Sweeper::beamOf(const Shot& shot, const Pose& pose) const {
    const auto rotation = pose.rotation();
    const auto toWorld = [&](const SensorVector& vector) { return rotation * (mounting_.rotation() * vector); };
    Beam beam{.origin = pose.position + rotation * mounting_.position,
              .direction = toWorld(directionOf<SensorFrame>(shot.angle)),
              .range = shot.range,
              .width = kScanningBeamWidth,
              .outcome = shot.echoed ? Beam::Outcome::Wall : Beam::Outcome::Silent,
              .flat = sweepsLevel(toWorld({0, 0, 1}).z())};
    if (beam.flat) {
        beam.direction.z() = 0;
        beam.direction.normalize();
    }
    return beam;
}

} // namespace cenote::navigation
