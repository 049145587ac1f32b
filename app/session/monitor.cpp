#include "app/session/monitor.h"

namespace cenote::session {
namespace {

constexpr Duration kLookInterval = std::chrono::milliseconds(500);

/// Averages the load over about ten seconds, so that one slow ping is no alarm.
constexpr double kLoadSmoothing = 0.05;

} // namespace

void Monitor::hear(const dive::Measurement& measurement) {
    if (const Duration gap = measurement.time - lastHeard_; gap > Duration() && gap < kBreak) {
        usualGap_ += (gap - usualGap_) / 4;
    }
    lastHeard_ = measurement.time;
    condition_.silent = false;
    if (inBreak()) {
        due_ = measurement.time;
    }
    if (const auto* status = std::get_if<dive::StatusReading>(&measurement.reading)) {
        condition_.status.leak = status->leak;
        leakSinceLook_ = leakSinceLook_ || status->leak;
        if (status->battery) {
            condition_.status.battery = status->battery;
        }
    }
}

void Monitor::look(const navigation::Snapshot& snapshot, const std::optional<WorldVector>& truePlace) {
    condition_.truePlace = truePlace;
    const Time now = due_;
    condition_.silent = now - lastHeard_ >= std::clamp(4 * usualGap_, kSilence, kBreak);
    condition_.load += kLoadSmoothing * (std::exchange(work_, 0) / toSeconds(kLookInterval) - condition_.load);

    Condition worst = condition_;
    worst.status.leak = std::exchange(leakSinceLook_, false) || condition_.status.leak;
    alarms_.check(now, snapshot, worst, limits_);
    samples_.append(takeSample(now, snapshot, condition_));
    due_ = now - lastHeard_ >= kBreak ? Time::max() : now + kLookInterval;
}

} // namespace cenote::session
