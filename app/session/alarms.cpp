#include "app/session/alarms.h"

#include <QtGlobal>
#include <algorithm>

namespace cenote::session {
namespace {

constexpr Duration kCalmBeforeClearing = std::chrono::seconds(8);

/// Ranges are noisy, so a wall at the limit would raise an alarm every few pings.
constexpr double kWallHysteresis = 1.25;

/// In wall work the vehicle flies at the very gap that was asked for, and noisy ranges read short of it.
constexpr double kShareOfAskedGap = 0.7;

} // namespace

std::span<const dive::Parameter<AlarmLimits>> alarmParameters() {
    static const std::vector<dive::Parameter<AlarmLimits>> parameters{
        {&AlarmLimits::wallClearance,
         {"wall_clearance", QT_TRANSLATE_NOOP("Parameter", "Nearest wall"), "m", 0, 100,
          QT_TRANSLATE_NOOP("Parameter", "The alarm trips when rock is nearer than this to the hull.")}},
        {&AlarmLimits::depth,
         {"depth_limit", QT_TRANSLATE_NOOP("Parameter", "Depth limit"), "m", 0, 11000,
          QT_TRANSLATE_NOOP("Parameter", "The alarm trips when the vehicle is deeper than this.")}},
        {&AlarmLimits::batteryPercent,
         {"low_battery", QT_TRANSLATE_NOOP("Parameter", "Low battery"), "%", 0, 100,
          QT_TRANSLATE_NOOP("Parameter", "The alarm trips when less of the charge than this is left.")}},
    };
    return parameters;
}

void AlarmWatch::check(Time now, const navigation::Snapshot& snapshot, const Condition& condition,
                       const AlarmLimits& limits) {
    using navigation::Health;
    using navigation::Sensor;
    const bool wasNear =
        std::ranges::any_of(open_, [](const Open& open) { return open.episode.alarm == Alarm::NearWall; });
    const std::optional<double>& asked = condition.wallWork.clearance;
    const double clearance = asked ? std::min(limits.wallClearance, kShareOfAskedGap * *asked) : limits.wallClearance;
    const bool near = snapshot.nearestWall && *snapshot.nearestWall < clearance * (wasNear ? kWallHysteresis : 1);
    const double battery = condition.status.battery.value_or(1.0) * 100;
    const double depth = snapshot.estimate.pose.position.z();

    judge({.alarm = Alarm::NearWall, .raised = now, .limit = clearance}, near);
    judge({Alarm::Leak, now}, condition.status.leak);
    judge({.alarm = Alarm::LowBattery, .raised = now, .limit = limits.batteryPercent}, battery < limits.batteryPercent);
    judge({.alarm = Alarm::DepthLimit, .raised = now, .limit = limits.depth}, depth > limits.depth);
    judge({Alarm::BottomLock, now}, snapshot.healthOf(Sensor::Dvl) == Health::Degraded);
    judge({Alarm::StaleSensor, now}, condition.silent);
    for (std::size_t index = 0; index < navigation::kSensorCount; ++index) {
        const auto sensor = static_cast<Sensor>(index);
        // Fixes stop whenever the vehicle dives, and sightings wherever there is nothing to see.
        judge({.alarm = Alarm::StaleSensor, .raised = now, .sensor = sensor},
              sensor != Sensor::Fix && sensor != Sensor::Targets && snapshot.healthOf(sensor) == Health::Stale);
    }
    judge({Alarm::LostPosition, now}, snapshot.estimate.quality == navigation::Quality::Lost);
    judge({Alarm::FallingBehind, now}, condition.load > 1);
}

void AlarmWatch::judge(const Episode& candidate, bool tripped) {
    const Time now = candidate.raised;
    const auto open = std::ranges::find_if(open_, [&](const Open& other) {
        return other.episode.alarm == candidate.alarm && other.episode.sensor == candidate.sensor;
    });
    if (open == open_.end()) {
        if (tripped) {
            open_.push_back({candidate, now});
        }
    } else if (tripped) {
        open->lastSeen = now;
    } else if (now - open->lastSeen >= kCalmBeforeClearing) {
        open->episode.cleared = now;
        closed_.append(open->episode);
        open_.erase(open);
    }
}

std::vector<Episode> AlarmWatch::episodes() const {
    std::vector<Episode> all = closed_.all();
    for (const Open& open : open_) {
        all.push_back(open.episode);
    }
    std::ranges::stable_sort(all, {}, &Episode::raised);
    return all;
}

} // namespace cenote::session
