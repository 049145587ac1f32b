#pragma once

#include <variant>

#include "core/devices/wire/framer.h"
#include "core/dive/measurement.h"

/// Water Linked's two protocols, JSON and serial, which say the same things.
namespace cenote::devices::waterlinked {

struct Velocity {
    dive::VelocityReading reading;
    bool overGround = true; ///< False when it tracks the water.
    bool oldForm = false;   ///< A serial line that newer units send as well as the new one.
    bool overheating = false;
    Duration interval{};         ///< Since the previous report.
    std::optional<Duration> age; ///< Of the echo when the report was sent.
    std::optional<Time> sent;    ///< On the DVL's clock, which may never have been set.
};

struct Settings {
    double soundSpeed = 0;
    Angle rotation;
    bool pinging = true;
};

struct Refusal {
    std::string reason;
};

/// Dead reckoning, single beams, and whatever later software adds.
struct Other {};

struct Malformed {};

using Report = std::variant<Other, Velocity, Settings, Refusal, Malformed>;

/// A JSON object, on one line or indented, or a serial line.
Verdict examine(std::string_view bytes);
Report reportOf(std::string_view frame);

/// Adds the checksum and the line's end.
std::string serialLineOf(std::string_view body);

} // namespace cenote::devices::waterlinked
