#include "core/navigation/snapshot.h"

namespace cenote::navigation {

std::string_view nameOf(Quality quality) {
    constexpr std::array kNames{"good", "uncertain", "lost"};
    return kNames.at(static_cast<std::size_t>(quality));
}

std::string_view nameOf(Sensor sensor) {
    constexpr std::array<std::string_view, kSensorCount> kNames{
        "Attitude", "DVL", "Inertial", "Odometry", "Depth", "Sonar", "Fix", "The target sonar", "The beacon receiver"};
    return kNames.at(static_cast<std::size_t>(sensor));
}

} // namespace cenote::navigation
