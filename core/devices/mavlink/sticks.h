#pragma once

#include "core/devices/mavlink/messages.h"
#include "core/devices/parts/configuration.h"

namespace cenote::devices::mavlink {

/// Relates a Demand to the joystick's positions in MANUAL_CONTROL, by what the vehicle does at full stick.
class Sticks {
public:
    static std::vector<Option> options() {
        return {realOption({"full_speed", "Speed at full stick", "m/s", 0.05, 5, "Scales demands in depth hold."}, 1),
                realOption({"full_climb", "Climb at full stick", "m/s", 0.05, 5, "The same, up and down."}, 0.5),
                realOption({"full_turn", "Turn at full stick", "deg/s", 5, 360, "The same, turning."}, 90)};
    }

    explicit Sticks(const Configuration& configuration)
        : speed_(configuration.get("full_speed")),
          climb_(configuration.get("full_climb")),
          turn_(degrees(configuration.get("full_turn"))) {}

    [[nodiscard]] ManualControl positionsFor(const dive::Demand& demand) const {
        const auto share = [](double value, double full) { return std::clamp(value / full, -1.0, 1.0); };
        return {.x = nearest<I16>(1000 * share(demand.velocity.x(), speed_)),
                .y = nearest<I16>(1000 * share(demand.velocity.y(), speed_)),
                .z = nearest<I16>(500 - 500 * share(demand.velocity.z(), climb_)),
                .r = nearest<I16>(1000 * share(demand.turnRate.radians(), turn_.radians()))};
    }

    [[nodiscard]] dive::Demand demandAt(const ManualControl& control) const {
        const auto share = [](int position) { return std::clamp(position / 1000.0, -1.0, 1.0); };
        return {{share(control.x) * speed_, share(control.y) * speed_, share(1000 - 2 * control.z) * climb_},
                turn_ * share(control.r),
                false};
    }

private:
    double speed_;
    double climb_;
    Angle turn_;
};

} // namespace cenote::devices::mavlink
