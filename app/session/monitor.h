#pragma once

#include "app/session/channels.h"

namespace cenote::session {

/// A spell without any measurement, after which nothing shown can be trusted. It is longer where all sensors are slow.
inline constexpr Duration kSilence = std::chrono::milliseconds(2500);

/// One so long that it is a break in the dive. Playing skips the rest of it.
inline constexpr Duration kBreak = std::chrono::seconds(10);

/// Samples the plots and checks the alarms at fixed times on the dive's own clock, so that neither depends on how the
/// dive is played. A value: a copy is a checkpoint.
class Monitor {
public:
    Monitor(Time start, const AlarmLimits& limits) : limits_(limits), due_(start), lastHeard_(start) {}

    void hear(const dive::Measurement& measurement);

    /// Counts time spent in the estimator.
    void addWork(std::chrono::duration<double> work) { work_ += work.count(); }

    /// When look() is next wanted; never, during a break.
    [[nodiscard]] Time due() const { return due_; }
    [[nodiscard]] bool inBreak() const { return due_ == Time::max(); }
    void look(const navigation::Snapshot& snapshot, const std::optional<WorldVector>& truePlace = std::nullopt);

    void setLimits(const AlarmLimits& limits) { limits_ = limits; }
    void setWallWork(const WallWork& work) { condition_.wallWork = work; }
    [[nodiscard]] const AlarmLimits& limits() const { return limits_; }
    [[nodiscard]] const Condition& condition() const { return condition_; }
    [[nodiscard]] const History<Sample>& samples() const { return samples_; }
    [[nodiscard]] std::vector<Episode> episodes() const { return alarms_.episodes(); }

private:
    AlarmLimits limits_;
    Time due_;
    Time lastHeard_;
    Duration usualGap_{};
    double work_ = 0;
    Condition condition_;
    bool leakSinceLook_ = false;
    AlarmWatch alarms_;
    History<Sample> samples_;
};

} // namespace cenote::session
