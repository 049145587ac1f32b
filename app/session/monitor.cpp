#include "app/session/monitor.h"

namespace cenote::session {
namespace {

constexpr Duration kLookInterval = std::chrono::milliseconds(500);

/// Averages the load over about ten seconds, so that one slow ping is no alarm.
constexpr double kLoadSmoothing = 0.05;

} // namespace

void Monitor::hear(const dive::Measurement& measurement) {
    lastHeard_ = measurement.time;
    if (std::exchange(condition_.silent, false)) {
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

void Monitor::look(const navigation::Snapshot& snapshot) {
    const Time now = due_;
    condition_.silent = now - lastHeard_ >= kSilence;
    condition_.load += kLoadSmoothing * (std::exchange(work_, 0) / toSeconds(kLookInterval) - condition_.load);

    Condition worst = condition_;
    worst.status.leak = std::exchange(leakSinceLook_, false) || condition_.status.leak;
    alarms_.check(now, snapshot, worst, limits_);
    samples_.append(takeSample(now, snapshot, condition_));
    due_ = condition_.silent ? Time::max() : now + kLookInterval;
}

} // namespace cenote::session
