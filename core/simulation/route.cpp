#include "core/simulation/route.h"

#include <algorithm>
#include <cassert>
#include <span>

namespace cenote::simulation {
namespace {

constexpr double kEasingSeconds = 2;
constexpr Angle kTurnPerSecond = degrees(10);

/// The distance covered by something that sets off at time zero and eases up to unit speed.
double easedDistance(double seconds) {
    const double easing = std::clamp(seconds, 0.0, kEasingSeconds);
    return easing * easing / (2 * kEasingSeconds) + std::max(seconds - kEasingSeconds, 0.0);
}

} // namespace

Route::Route(const WorldVector& start, Angle yaw) : start_{start, {.yaw = yaw}}, end_(start_) {}

Route& Route::goTo(const WorldVector& place, double speed) {
    const WorldVector step = place - end_.position;
    if (!step.head<2>().isZero()) {
        const Angle turn = (radians(std::atan2(step.y(), step.x())) - end_.attitude.yaw).wrapped();
        add(std::min(std::abs(turn.radians()) / kTurnPerSecond.radians(), step.norm() / speed), {}, turn);
    }
    return spinTo(place, speed, {});
}

Route& Route::spinTo(const WorldVector& place, double speed, Angle perSecond) {
    assert(speed > 0);
    const WorldVector step = place - end_.position;
    const double seconds = step.norm() / speed;
    add(seconds, step, {});
    return hold(seconds, perSecond);
}

Route& Route::hold(double seconds, Angle perSecond) {
    add(seconds, {}, perSecond * seconds);
    endTime_ += seconds;
    return *this;
}

double Route::seconds() const {
    return endTime_ + kEasingSeconds;
}

Pose Route::poseAt(double seconds) const {
    const auto end = std::ranges::upper_bound(movements_, seconds, {}, &Movement::start);
    auto first = std::ranges::upper_bound(movements_, seconds - kEasingSeconds, {}, &Movement::start);
    if (first != movements_.begin()) {
        first = std::ranges::lower_bound(movements_, std::prev(first)->start, {}, &Movement::start);
    }
    Pose pose = first == end ? start_ : first->before;
    for (const Movement& movement : std::span(first, end)) {
        const double since = seconds - movement.start;
        const double share = (easedDistance(since) - easedDistance(since - movement.seconds)) / movement.seconds;
        pose.position += movement.step * share;
        pose.attitude.yaw += movement.turn * share;
    }
    pose.attitude.yaw = pose.attitude.yaw.wrapped();
    return pose;
}

void Route::add(double seconds, const WorldVector& step, Angle turn) {
    // A movement that is too brief to see would only magnify rounding.
    if (seconds > 1e-6 && (!step.isZero() || turn != Angle())) {
        movements_.push_back({endTime_, seconds, step, turn, end_});
        end_.position += step;
        end_.attitude.yaw += turn;
    }
}

} // namespace cenote::simulation
