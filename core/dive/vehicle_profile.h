#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/dive/measurement.h"
#include "core/dive/parameter.h"

namespace cenote::dive {

/// Bounds that profiles and tables share: the largest north or east, and the speeds of sound.
inline constexpr double kFarthest = 2e7;
inline constexpr double kSlowestSound = 300;
inline constexpr double kFastestSound = 2000;

/// Where a pencil beam sits and points.
struct PencilBeam {
    BeamId id{};
    BodyVector position;
    Angle azimuth;
    Angle elevation;
    Angle width; ///< The full cone.
    double maxRange = 0;

    [[nodiscard]] BodyVector direction() const { return directionOf<BodyFrame>(azimuth, elevation); }
    bool operator==(const PencilBeam&) const = default;
};

/// A vehicle and its sensors. profileParameters() gives each field's meaning, unit and limits.
struct VehicleProfile {
    struct Start {
        double north = 0;
        double east = 0;
        Angle yaw;
        double spread = 0;
        std::optional<GeoPoint> origin; ///< Of north = east = 0.
    };

    struct Noise {
        double velocity = 0.02;
        Angle yaw = degrees(0.2);
        Angle tilt = degrees(0.1);
        double depth = 0.01;
        double range = 0.1;
        Angle bearing = degrees(1.5);
        double step = 0.01;
        Angle turn = degrees(0.3);
        double fix = 2.0;
        double velocityBias = 0;
        double velocityScale = 0;
        Angle velocityAlignment;
        double rangeScale = 0;
    };

    struct SurveyedBeacon {
        int id = 0;
        WorldVector position;
    };

    struct Device {
        std::string driver;
        std::string link;
    };

    Start start;
    Noise noise;
    double assumedSoundSpeed = 1500;
    bool openSurface = true;
    double hullRadius = 0.3;
    Mounting scanningSonar;
    Mounting dvl;
    Mounting imu;
    std::vector<PencilBeam> beams; ///< From the dive's beams.csv.
    std::vector<SurveyedBeacon> beacons;
    std::vector<Device> devices;
};

/// The profile's single values, keyed as in vehicle.toml: "noise.range".
std::span<const Parameter<VehicleProfile>> profileParameters();

/// A sensor that has a mounting, and its table in vehicle.toml.
struct MountedSensor {
    std::string_view key;
    std::string_view label;
    Mounting VehicleProfile::*mounting;
};

std::span<const MountedSensor> mountedSensors();

} // namespace cenote::dive
