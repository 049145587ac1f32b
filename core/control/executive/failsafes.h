#pragma once

#include <bitset>
#include <vector>

#include "core/dive/vehicle_profile.h"

namespace cenote::control {

enum class Hazard {
    LostPosition,
    LostWall,
    LostLink,
    SensorFailure,
    FewParticles,
    Leak,
    LowBattery,
    DepthLimit,
    TetherLimit,
    TimeLimit,
};
inline constexpr std::size_t kHazardCount = 10;

/// A set of hazards.
class Hazards {
public:
    void set(Hazard hazard, bool present = true) { bits_.set(static_cast<std::size_t>(hazard), present); }
    [[nodiscard]] bool has(Hazard hazard) const { return bits_.test(static_cast<std::size_t>(hazard)); }

private:
    std::bitset<kHazardCount> bits_;
};

/// To follow "because": "the battery is low".
std::string_view reasonFor(Hazard hazard);

dive::Response responseTo(Hazard hazard, const dive::VehicleProfile& vehicle);

/// Trips a failsafe at once, and only once until its hazard has been gone for a while. So an operator who has seen it
/// can overrule it, and a hazard that comes and goes does not chatter.
class Failsafes {
public:
    /// Returns those that trip now.
    std::vector<Hazard> check(Time now, const Hazards& present);

    [[nodiscard]] bool tripped(Hazard hazard) const { return lastSeen_[static_cast<std::size_t>(hazard)].has_value(); }

private:
    std::array<std::optional<Time>, kHazardCount> lastSeen_;
};

} // namespace cenote::control
