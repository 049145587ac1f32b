#include "app/session/channels.h"

#include <QtGlobal>

#include <Eigen/LU>

#include "core/geometry/ellipse.h"

namespace cenote::session {
namespace {

using Value = std::optional<double>;
using navigation::Sensor;
using navigation::Snapshot;

bool alive(const Snapshot& now, Sensor sensor) {
    return now.healthOf(sensor) == navigation::Health::Alive;
}

Value depthOf(const Snapshot& now, const Condition& /*condition*/) {
    return alive(now, Sensor::Depth) ? Value(now.estimate.pose.position.z()) : std::nullopt;
}

Value speedOf(const Snapshot& now, const Condition& /*condition*/) {
    const bool measured = alive(now, Sensor::Dvl) || alive(now, Sensor::Inertial) || alive(now, Sensor::Odometry);
    return measured ? Value(now.velocity.norm()) : std::nullopt;
}

/// A lost position is no value to plot.
Value ifPlaced(const Snapshot& now, double value) {
    return now.estimate.quality != navigation::Quality::Lost ? Value(value) : std::nullopt;
}

Value correctionOf(const Snapshot& now, const Condition& /*condition*/) {
    return ifPlaced(now, (now.estimate.pose.position - now.deadReckoned.position).head<2>().norm());
}

Value trueErrorOf(const Snapshot& now, const Condition& condition) {
    return condition.truePlace ? ifPlaced(now, (now.estimate.pose.position - *condition.truePlace).head<2>().norm())
                               : std::nullopt;
}

/// How far out the truth is in the 99 % ellipse, in per cent of the way to its edge.
Value consistencyOf(const Snapshot& now, const Condition& condition) {
    constexpr double kEdge = 9.21;
    if (!condition.truePlace) {
        return std::nullopt;
    }
    const Eigen::Vector2d error = (now.estimate.pose.position - *condition.truePlace).head<2>();
    const Eigen::Matrix2d spread = now.estimate.covariance + 1e-4 * Eigen::Matrix2d::Identity();
    return ifPlaced(now, 100 * std::sqrt(error.dot(spread.inverse() * error) / kEdge));
}

Value batteryOf(const Snapshot& /*now*/, const Condition& condition) {
    return condition.status.battery ? Value(*condition.status.battery * 100) : std::nullopt;
}

Value sonarDelayOf(const Snapshot& now, const Condition& /*condition*/) {
    return now.calibration.sonarDelaySigma ? Value(now.calibration.sonarDelay) : std::nullopt;
}

Value pingTimeOf(const Snapshot& now, const Condition& /*condition*/) {
    return now.load.predictMs + now.load.weighMs + now.load.resampleMs + now.load.updateMs;
}

} // namespace

const std::array<Channel, kChannelCount>& channels() {
    static const std::array<Channel, kChannelCount> table{{
        {QT_TRANSLATE_NOOP("Channel", "Depth"), "m", depthOf, true},
        {QT_TRANSLATE_NOOP("Channel", "Nearest wall"), "m", [](auto& now, auto&) { return now.nearestWall; }},
        {QT_TRANSLATE_NOOP("Channel", "Altitude"), "m", [](auto& now, auto&) { return now.altitude; }},
        {QT_TRANSLATE_NOOP("Channel", "Speed"), "m/s", speedOf},
        {QT_TRANSLATE_NOOP("Channel", "Heading"), "°",
         [](auto& now, auto&) -> Value { return now.estimate.pose.attitude.yaw.compassDegrees(); }},
        {QT_TRANSLATE_NOOP("Channel", "Pitch"), "°",
         [](auto& now, auto&) -> Value { return now.estimate.pose.attitude.pitch.degrees(); }},
        {QT_TRANSLATE_NOOP("Channel", "Roll"), "°",
         [](auto& now, auto&) -> Value { return now.estimate.pose.attitude.roll.degrees(); }},
        {QT_TRANSLATE_NOOP("Channel", "North"), "m",
         [](auto& now, auto&) -> Value { return ifPlaced(now, now.estimate.pose.position.x()); }},
        {QT_TRANSLATE_NOOP("Channel", "East"), "m",
         [](auto& now, auto&) -> Value { return ifPlaced(now, now.estimate.pose.position.y()); }},
        {QT_TRANSLATE_NOOP("Channel", "Uncertainty"), "m",
         [](auto& now, auto&) -> Value { return ifPlaced(now, confidenceEllipse(now.estimate.covariance).major); }},
        {QT_TRANSLATE_NOOP("Channel", "Offset from dead reckoning"), "m", correctionOf},
        {QT_TRANSLATE_NOOP("Channel", "Particles weighed"), "",
         [](auto& now, auto&) -> Value { return now.load.weighed; }},
        {QT_TRANSLATE_NOOP("Channel", "Effective particles"), "",
         [](auto& now, auto&) -> Value { return now.load.effectiveCount; }},
        {QT_TRANSLATE_NOOP("Channel", "Time for a ping"), "ms", pingTimeOf},
        {QT_TRANSLATE_NOOP("Channel", "Map memory"), "MB",
         [](auto& now, auto&) -> Value { return static_cast<double>(now.load.mapBytes) / (1 << 20); }},
        {QT_TRANSLATE_NOOP("Channel", "Battery"), "%", batteryOf},
        {QT_TRANSLATE_NOOP("Channel", "DVL scale error"), "%",
         [](auto& now, auto&) -> Value { return now.calibration.scale * 100; }},
        {QT_TRANSLATE_NOOP("Channel", "DVL misalignment"), "°",
         [](auto& now, auto&) -> Value { return now.calibration.alignment.degrees(); }},
        {QT_TRANSLATE_NOOP("Channel", "Sonar delay"), "s", sonarDelayOf},
        {QT_TRANSLATE_NOOP("Channel", "True error"), "m", trueErrorOf},
        {QT_TRANSLATE_NOOP("Channel", "Consistency"), "%", consistencyOf, false, 100},
    }};
    return table;
}

Sample takeSample(Time now, const Snapshot& snapshot, const Condition& condition) {
    Sample sample{now, snapshot.estimate.pose.position};
    for (std::size_t index = 0; index < kChannelCount && !condition.silent; ++index) {
        if (const Value value = channels()[index].read(snapshot, condition)) {
            sample.values[index] = *value;
        }
    }
    return sample;
}

} // namespace cenote::session
