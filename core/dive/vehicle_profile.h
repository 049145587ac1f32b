#pragma once

#include <map>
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

/// Where a thruster sits, and which way it pushes the vehicle when it runs forward.
struct Thruster {
    BodyVector position;
    BodyVector direction; ///< A unit vector.
    double maxThrust = 0; ///< Newtons, either way.
};

/// What the pilot does when a failsafe trips.
enum class Response {
    Warn, ///< Tells the operator, and goes on.
    Wait, ///< Holds, and goes on by itself when the cause has gone.
    Hold, ///< Holds until the operator says otherwise.
    Return,
    Surface,
    Disarm,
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
        TargetId id{};
        WorldVector position;
    };

    struct Device {
        std::string driver;
        std::string link;
        std::map<std::string, std::string> options; ///< The entry's other keys, for the driver to read.
    };

    /// How the hull answers to thrust. It rights itself in roll and pitch.
    struct Body {
        double mass = 12;
        double addedMass = 9;
        double drag = 40;
        double inertia = 0.5;
        double turnDrag = 1.5;
        double buoyancy = 2;
    };

    struct Handling {
        double speed = 0.3;
        double acceleration = 0.2;
        Angle turnRate = degrees(15); ///< In a second.
        double clearance = 0.5;
        double tether = 0;
    };

    struct Limits {
        double depth = 300;
        double minutes = 0;
        double batteryPercent = 15;
        int particles = 10;
    };

    struct Failsafes {
        Response lostPosition = Response::Wait;
        Response lostWall = Response::Hold;
        Response lostLink = Response::Hold;
        Response sensorFailure = Response::Wait;
        Response fewParticles = Response::Wait;
        Response leak = Response::Return;
        Response lowBattery = Response::Return;
        Response depthLimit = Response::Hold;
        Response tetherLimit = Response::Hold;
        Response timeLimit = Response::Return;
    };

    Start start;
    Noise noise;
    double assumedSoundSpeed = 1500;
    bool openSurface = true;
    double hullRadius = 0.3;
    Mounting scanningSonar;
    Mounting dvl;
    Mounting imu;
    Body body;
    Handling handling;
    Limits limits;
    Failsafes failsafes;
    std::vector<Thruster> thrusters;
    std::vector<PencilBeam> beams; ///< From the profile's [[beam]] entries and the dive's beams.csv.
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
