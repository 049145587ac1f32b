#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string_view>

#include "core/geometry/time.h"

namespace cenote::simulation {

enum class Fault { Dvl, Inertial, Attitude, Depth, Sonar, Thruster, Tether, Leak };

struct FaultKind {
    Fault fault;
    std::string_view name; ///< In scenario files and on the command line.
    std::string_view label;
};

inline constexpr std::array<FaultKind, 8> kFaultKinds{{
    {Fault::Dvl, "dvl", "DVL loses bottom lock"},
    {Fault::Inertial, "inertial", "Inertial velocity goes silent"},
    {Fault::Attitude, "attitude", "Attitude goes silent"},
    {Fault::Depth, "depth", "Depth goes silent"},
    {Fault::Sonar, "sonar", "Sonar goes silent"},
    {Fault::Thruster, "thruster", "A thruster fails"},
    {Fault::Tether, "tether", "Tether is cut"},
    {Fault::Leak, "leak", "Hull leaks"},
}};

constexpr const auto& faultKinds() {
    return kFaultKinds;
}

/// A set of faults.
class Faults {
public:
    void set(Fault fault, bool present = true) { bits_.set(static_cast<std::size_t>(fault), present); }
    [[nodiscard]] bool has(Fault fault) const { return bits_.test(static_cast<std::size_t>(fault)); }

private:
    std::bitset<kFaultKinds.size()> bits_;
};

struct ScheduledFault {
    Fault fault = Fault::Dvl;
    Time from;
    std::optional<Time> until; ///< None if it is never mended.
};

} // namespace cenote::simulation
