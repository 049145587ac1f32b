#include "app/session/pace.h"

namespace cenote::session {

void Pace::restart(Time dive, Clock::time_point wall, double speed) {
    dive_ = dive;
    wall_ = wall;
    speed_ = speed;
}

Time Pace::due(Time reached, Clock::time_point wall) {
    if (std::isinf(speed_)) {
        return Time::max();
    }
    const Time onTime = dive_ + fromSeconds(std::chrono::duration<double>(wall - wall_).count() * speed_);
    const Time furthest = reached + fromSeconds(speed_);
    if (onTime <= furthest) {
        return onTime;
    }
    restart(furthest, wall, speed_);
    return furthest;
}

} // namespace cenote::session
