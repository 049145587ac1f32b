#include "core/navigation/health/sensor_watch.h"

#include <utility>

#include <fmt/format.h>

#include "core/foundation/overloaded.h"

namespace cenote::navigation {
namespace {

constexpr double kLongestGuess = 10; ///< Seconds of guessed velocity that a map can bear.

constexpr double kLongestQuiet = 60; ///< Seconds for which a working sonar may find no target, or hear no beacon.

std::optional<Sensor> sensorOf(const dive::Reading& reading) {
    using Heard = std::optional<Sensor>;
    return std::visit(Overloaded{[](const dive::AttitudeReading&) -> Heard { return Sensor::Attitude; },
                                 [](const dive::VelocityReading&) -> Heard { return Sensor::Dvl; },
                                 [](const dive::InertialReading&) -> Heard { return Sensor::Inertial; },
                                 [](const dive::OdometryReading&) -> Heard { return Sensor::Odometry; },
                                 [](const dive::DepthReading&) -> Heard { return Sensor::Depth; },
                                 [](const dive::RangeReading&) -> Heard { return Sensor::Sonar; },
                                 [](const dive::ScanReading&) -> Heard { return Sensor::Sonar; },
                                 [](const dive::FixReading&) -> Heard { return Sensor::Fix; },
                                 [](const dive::FeatureReading&) -> Heard { return Sensor::Targets; },
                                 [](const dive::ContactReading&) -> Heard { return Sensor::Targets; },
                                 [](const dive::BeaconReading&) -> Heard { return Sensor::Beacons; },
                                 [](const dive::WaterReading&) { return Heard(); },
                                 [](const dive::StatusReading&) { return Heard(); }},
                      reading);
}

std::string_view standInFor(Sensor sensor, const MotionTracker& motion) {
    using Source = AttitudeTracker::Source;
    switch (sensor) {
    case Sensor::Attitude:
        switch (motion.attitude().source(motion.now())) {
        case Source::DvlCompass:
            return " The heading now comes from the DVL's compass.";
        case Source::Odometry:
            return " The heading now comes from odometry.";
        default:
            return " The heading is now a guess.";
        }
    case Sensor::Dvl:
        return motion.velocity().hasInertial(motion.now()) ? " The inertial velocity stands in."
                                                           : " The last good velocity stands in.";
    case Sensor::Depth:
        return " Depth is now reckoned from the vertical velocity.";
    default:
        return "";
    }
}

void tellOfChange(Sensor sensor, Health before, Health now, const MotionTracker& motion, EventLog& events) {
    const auto topic = Event::Topic::Sensor;
    if (now == Health::Stale) {
        events.warn(motion.now(), topic,
                    fmt::format("{} has gone silent.{}", nameOf(sensor), standInFor(sensor, motion)));
    } else if (now == Health::Degraded && sensor == Sensor::Dvl) {
        events.warn(motion.now(), topic, fmt::format("The DVL has no bottom lock.{}", standInFor(sensor, motion)));
    } else if (before == Health::Stale) {
        events.note(motion.now(), topic, fmt::format("{} is reporting again.", nameOf(sensor)));
    } else if (before == Health::Degraded && sensor == Sensor::Dvl) {
        events.note(motion.now(), topic, "The DVL has bottom lock again.");
    }
}

} // namespace

SensorWatch::SensorWatch() {
    for (const Sensor sensor : {Sensor::Targets, Sensor::Beacons}) {
        pulses_.at(static_cast<std::size_t>(sensor)) = Pulse(kLongestQuiet);
    }
}

void SensorWatch::hear(const dive::Reading& reading, Time now) {
    if (const std::optional<Sensor> sensor = sensorOf(reading)) {
        pulses_.at(static_cast<std::size_t>(*sensor)).beat(now);
    }
}

void SensorWatch::check(const MotionTracker& motion, bool beamsLeftOut, EventLog& events) {
    for (std::size_t index = 0; index < kSensorCount; ++index) {
        const auto sensor = static_cast<Sensor>(index);
        if (!pulses_[index].everHeard()) {
            continue;
        }
        const bool degraded = (sensor == Sensor::Dvl && !motion.velocity().locked(motion.now())) ||
                              (sensor == Sensor::Sonar && beamsLeftOut);
        const Health working = degraded ? Health::Degraded : Health::Alive;
        const Health now = pulses_[index].alive(motion.now()) ? working : Health::Stale;
        if (const Health before = std::exchange(health_[index], now); before != now) {
            tellOfChange(sensor, before, now, motion, events);
        }
    }
    if (motion.velocity().rejected() > 0) {
        events.warnOnce(motion.now(), Event::Topic::Sensor, "The DVL gives some wild readings, which are left out.");
    }
}

std::optional<std::string_view> SensorWatch::seriousFailure(const MotionTracker& motion) const {
    const AttitudeTracker& attitude = motion.attitude();
    if (attitude.everMeasured() && attitude.source(motion.now()) == AttitudeTracker::Source::None) {
        return "the heading is not being measured";
    }
    if (healthOf(Sensor::Depth) == Health::Stale) {
        return "depth is not being measured";
    }
    if (motion.guessedSeconds() > kLongestGuess) {
        return "the velocity is not being measured";
    }
    return std::nullopt;
}

} // namespace cenote::navigation
