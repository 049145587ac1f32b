#pragma once

#include <array>

#include "core/dive/plan.h"
#include "core/foundation/error.h"

/// Plans as MAVLink missions, which is how ArduSub and ground stations know them.
namespace cenote::dive {

struct MissionItem {
    /// Values of MAV_CMD. An item can hold any other.
    enum class Command : std::uint16_t {
        Waypoint = 16,
        LoiterForEver = 17,
        LoiterForTime = 19,
        ReturnToLaunch = 20,
        Land = 21, ///< ArduSub surfaces.
        SplineWaypoint = 82,
        Delay = 93,
        Yaw = 115,
        Jump = 177,
        ChangeSpeed = 178,
    };

    /// Values of MAV_FRAME. An item can hold any other.
    enum class Frame : std::uint8_t {
        AboveSeaLevel = 0,
        NoPosition = 2,
        AboveHome = 3,
        AboveSeaLevelInt = 5,
        AboveHomeInt = 6,
        AboveBottom = 10,
        AboveBottomInt = 11,
    };

    /// None for wherever the vehicle is, which is written as zeros. Throws an Error if it is not on the earth.
    [[nodiscard]] std::optional<GeoPoint> place() const;

    Command command = Command::Waypoint;
    Frame frame = Frame::NoPosition;
    std::array<double, 4> parameters{}; ///< NaN where none is given, as is any other number here.
    double latitude = 0;                ///< Degrees.
    double longitude = 0;
    double altitude = 0; ///< Metres, up positive.
    bool continues = true;
};

struct Mission {
    std::optional<GeoPoint> home; ///< ArduPilot wants it as item 0, which is not flown.
    double homeAltitude = 0;      ///< Above sea level; taken for that of the water's surface.
    std::vector<MissionItem> items;
};

/// The mission's home is the vehicle's start. Adds a sentence to `lost` for all that a mission cannot say. Throws an
/// Error if the profile has no geographic origin, or if no step is left.
Mission toMission(const Plan& plan, const VehicleProfile& vehicle, Warnings& lost);

/// Places the mission by the profile's origin or, if it has none, with the mission's home at the vehicle's start. Adds
/// a sentence to `lost` for that, and for all that a plan cannot say. Throws an Error that names a bad item, counting
/// from 1.
Plan toPlan(const Mission& mission, const VehicleProfile& vehicle, Warnings& lost);

} // namespace cenote::dive
