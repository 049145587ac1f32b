#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "core/geometry/geodesy.h"
#include "core/geometry/pose.h"

/// What sensors report. Lengths are metres and speeds m/s, here and everywhere in the engine.
namespace cenote::dive {

enum class BeamId : std::int32_t {};

/// What the dive calls a point target or a transponder.
enum class TargetId : std::int32_t {};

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

/// A point target, on the level, from the vehicle's centre.
struct FeatureReading {
    double range = 0;
    Angle bearing;
    std::optional<TargetId> id;
};

/// The slant range from the vehicle's centre to a transponder.
struct BeaconReading {
    TargetId id{};
    double range = 0;
};

/// An echo that a hydrophone array heard, in the body frame. It may be a target, or anything else.
struct ContactReading {
    static ContactReading at(const BodyVector& point) {
        return {point.norm(), radians(std::atan2(point.y(), point.x())),
                radians(std::atan2(-point.z(), point.head<2>().norm()))};
    }

    double range = 0;
    Angle azimuth;
    Angle elevation;
};

using Reading =
    std::variant<AttitudeReading, VelocityReading, InertialReading, OdometryReading, DepthReading, WaterReading,
                 RangeReading, ScanReading, FixReading, StatusReading, FeatureReading, BeaconReading, ContactReading>;

/// A set of kinds of reading.
class ReadingKinds {
public:
    template <class... Kinds>
    static ReadingKinds of() {
        ReadingKinds kinds;
        (kinds.add(Kinds()), ...);
        return kinds;
    }

    void add(const Reading& reading) { present_.set(reading.index()); }
    void add(const ReadingKinds& others) { present_ |= others.present_; }
    [[nodiscard]] bool has(const Reading& reading) const { return present_[reading.index()]; }
    [[nodiscard]] bool hasAnyOf(const ReadingKinds& others) const { return (present_ & others.present_).any(); }

private:
    std::bitset<std::variant_size_v<Reading>> present_;
};

struct Measurement {
    Time time;
    Reading reading;
};

} // namespace cenote::dive
