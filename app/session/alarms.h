#pragma once

#include <array>
#include <optional>
#include <span>

#include "core/navigation/snapshot.h"

namespace cenote::session {

enum class Alarm {
    NearWall,
    Leak,
    LowBattery,
    DepthLimit,
    BottomLock,
    StaleSensor,
    LostPosition,
    FallingBehind,
    Equipment
};

/// alarmParameters() gives each field's meaning, unit and limits.
struct AlarmLimits {
    double wallClearance = 2;
    double depth = 300;
    double batteryPercent = 20;

    bool operator==(const AlarmLimits&) const = default;
};

std::span<const dive::Parameter<AlarmLimits>> alarmParameters();

/// The gap between hull and wall that the pilot has been asked to keep, if any. It overrides a wider alarm limit.
struct WallWork {
    std::optional<double> clearance;

    bool operator==(const WallWork&) const = default;
};

/// What alarms and plots need to know besides the estimator's snapshot.
struct Condition {
    dive::StatusReading status;
    WallWork wallWork;
    bool silent = false;                  ///< No sensor at all is reporting.
    double load = 0;                      ///< Seconds of computing for each second of the dive.
    std::optional<WorldVector> truePlace; ///< At the estimate's time, where the dive has a true track.
};

/// One spell of an alarm.
struct Episode {
    Alarm alarm = Alarm::NearWall;
    Time raised;
    std::optional<Time> cleared;
    double limit = 0;                         ///< That was passed, in metres or per cent.
    std::optional<navigation::Sensor> sensor; ///< The one that went stale; none if all did.
    std::string fault;                        ///< What is wrong with the equipment, as a sentence.

    bool operator==(const Episode&) const = default;
};

/// Raises an alarm at once, and clears it when its cause has been gone for a while, so that it does not chatter.
/// A value: a copy is a checkpoint.
class AlarmWatch {
public:
    void check(Time now, const navigation::Snapshot& snapshot, const Condition& condition, const AlarmLimits& limits);

    /// Every episode so far, in the order raised.
    [[nodiscard]] std::vector<Episode> episodes() const;

private:
    struct Open {
        Episode episode;
        Time lastSeen;
    };

    void judge(const Episode& candidate, bool tripped);

    std::vector<Open> open_;
    History<Episode> closed_;
};

} // namespace cenote::session
