#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "core/geometry/geodesy.h"
#include "core/geometry/pose.h"

/// What sensors report. Lengths are metres and speeds m/s, here and everywhere in the engine.
namespace cenote::dive {

enum class BeamId : std::int32_t {};

/// The inertial unit's own attitude, before its mounting is taken out.
struct AttitudeReading {
    Attitude attitude;
};

/// A DVL's velocity over the ground. Without bottom lock the velocity means nothing.
struct VelocityReading {
    SensorVector velocity;
    bool bottomLock = true;
    std::optional<double> altitude;
    std::optional<Angle> heading; ///< From the DVL's own compass.
};

/// An inertial system's velocity, which drifts.
struct InertialReading {
    WorldVector velocity;
};

/// The step since the previous reading, in that reading's frame: move, then turn.
struct OdometryReading {
    BodyVector step;
    Angle turn;
};

struct DepthReading {
    double depth = 0;
};

struct WaterReading {
    double soundSpeed = 0;
};

/// One pencil beam's range from its transducer; none if there was no echo.
struct RangeReading {
    BeamId beam{};
    std::optional<double> range;
};

/// One beam of a scanning sonar. The bins split `range` evenly.
struct ScanReading {
    Angle angle;
    double range = 0;
    std::vector<std::uint8_t> bins;
};

/// A GPS or USBL position.
struct FixReading {
    GeoPoint place;
};

/// The vehicle's own condition.
struct StatusReading {
    bool leak = false;
    std::optional<double> battery; ///< The share of the charge left, 0 to 1.
    std::optional<bool> armed;
    std::optional<int> failedThrusters; ///< How many.
};

using Reading = std::variant<AttitudeReading, VelocityReading, InertialReading, OdometryReading, DepthReading,
                             WaterReading, RangeReading, ScanReading, FixReading, StatusReading>;

struct Measurement {
    Time time;
    Reading reading;
};

} // namespace cenote::dive
