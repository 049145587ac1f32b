#include "core/dive/vehicle_profile.h"

#include <array>

namespace cenote::dive {
namespace {

using Start = VehicleProfile::Start;
using Noise = VehicleProfile::Noise;

template <class Value>
auto ofStart(Value Start::*field) {
    return [field](auto& profile) -> auto& { return profile.start.*field; };
}

template <class Value>
auto ofNoise(Value Noise::*field) {
    return [field](auto& profile) -> auto& { return profile.noise.*field; };
}

} // namespace

std::span<const Parameter<VehicleProfile>> profileParameters() {
    // clang-format off
    static const std::vector<Parameter<VehicleProfile>> parameters{
        {ofStart(&Start::north), {"start.north", "Start north", "m", -kFarthest, kFarthest,
            "How far north the vehicle is at the first measurement."}},
        {ofStart(&Start::east), {"start.east", "Start east", "m", -kFarthest, kFarthest,
            "How far east the vehicle is at the first measurement."}},
        {ofStart(&Start::yaw), {"start.yaw", "Start yaw", "deg", -360, 360,
            "The first heading, used where there is no compass."}},
        {ofStart(&Start::spread), {"start.spread", "Start spread", "m", 0, 10'000,
            "One sigma of the starting position, for localizing on a prior map."}},
        {ofNoise(&Noise::velocity), {"noise.velocity", "Velocity noise", "m/s", 0, 10,
            "One sigma of a DVL reading, on each axis."}},
        {ofNoise(&Noise::yaw), {"noise.yaw", "Yaw noise", "deg", 0, 180, "One sigma of a compass reading."}},
        {ofNoise(&Noise::tilt), {"noise.tilt", "Tilt noise", "deg", 0, 90, "One sigma of a roll or pitch reading."}},
        {ofNoise(&Noise::depth), {"noise.depth", "Depth noise", "m", 0, 100, "One sigma of a depth reading."}},
        {ofNoise(&Noise::range), {"noise.range", "Range noise", "m", 0, 100, "One sigma of a sonar range."}},
        {ofNoise(&Noise::bearing), {"noise.bearing", "Bearing noise", "deg", 0, 180,
            "One sigma of the bearing of a sonar target."}},
        {ofNoise(&Noise::step), {"noise.step", "Step noise", "m", 0, 100,
            "One sigma of an odometry step, on each axis."}},
        {ofNoise(&Noise::turn), {"noise.turn", "Turn noise", "deg", 0, 180, "One sigma of an odometry turn."}},
        {ofNoise(&Noise::fix), {"noise.fix", "Fix noise", "m", 0, 1000,
            "One sigma of a GPS or USBL fix, on each axis."}},
        {ofNoise(&Noise::velocityBias), {"noise.velocity_bias", "Velocity bias", "m/s", 0, 1,
            "The likely size of the DVL's constant offset."}},
        {ofNoise(&Noise::velocityScale), {"noise.velocity_scale", "Velocity scale", "", 0, 1,
            "The likely size of the DVL's constant scale error, as a fraction."}},
        {ofNoise(&Noise::velocityAlignment), {"noise.velocity_alignment", "Velocity alignment", "deg", 0, 90,
            "The likely size of the constant yaw between the DVL and the compass."}},
        {ofNoise(&Noise::rangeScale), {"noise.range_scale", "Range scale", "", 0, 1,
            "The likely size of the sonar's constant scale error, as a fraction, as from a wrong speed of sound."}},
        {&VehicleProfile::assumedSoundSpeed, {"water.assumed_sound_speed", "Assumed sound speed", "m/s",
            kSlowestSound, kFastestSound, "The speed of sound that the devices were set to."}},
        {&VehicleProfile::openSurface, {.key = "water.open_surface", .label = "Open surface",
            .help = "Whether echoes from zero depth are the water's surface and not a ceiling; false under ice."}},
        {&VehicleProfile::hullRadius, {"hull.radius", "Hull radius", "m", 0, 50,
            "The radius of a sphere round the vehicle, from which clearance is measured."}},
    };
    // clang-format on
    return parameters;
}

std::span<const MountedSensor> mountedSensors() {
    static constexpr std::array<MountedSensor, 3> kSensors{{
        {"scanning_sonar", "Scanning sonar", &VehicleProfile::scanningSonar},
        {"dvl", "DVL", &VehicleProfile::dvl},
        {"imu", "Inertial unit", &VehicleProfile::imu},
    }};
    return kSensors;
}

} // namespace cenote::dive
