#include "core/dive/vehicle_profile.h"

#include <array>

namespace cenote::dive {
namespace {

using Start = VehicleProfile::Start;
using Noise = VehicleProfile::Noise;
using Body = VehicleProfile::Body;
using Handling = VehicleProfile::Handling;
using Limits = VehicleProfile::Limits;
using Failsafes = VehicleProfile::Failsafes;

template <class Part, class Value>
auto of(Part VehicleProfile::*part, Value Part::*field) {
    return [part, field](auto& profile) -> auto& { return (profile.*part).*field; };
}

template <class Value>
auto ofStart(Value Start::*field) {
    return of(&VehicleProfile::start, field);
}

template <class Value>
auto ofNoise(Value Noise::*field) {
    return of(&VehicleProfile::noise, field);
}

auto ofBody(double Body::*field) {
    return of(&VehicleProfile::body, field);
}

template <class Value>
auto ofHandling(Value Handling::*field) {
    return of(&VehicleProfile::handling, field);
}

template <class Value>
auto ofLimits(Value Limits::*field) {
    return of(&VehicleProfile::limits, field);
}

Parameter<VehicleProfile> failsafe(Response Failsafes::*field, std::string_view key, std::string_view label,
                                   std::string_view help) {
    return {
        of(&VehicleProfile::failsafes, field),
        {.key = key, .label = label, .help = help, .choices = {"warn", "wait", "hold", "return", "surface", "disarm"}}};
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
        {ofBody(&Body::mass), {"hull.mass", "Mass", "kg", 0.1, 1e5, "The vehicle's mass in air."}},
        {ofBody(&Body::addedMass), {"hull.added_mass", "Added mass", "kg", 0, 1e5,
            "The mass of the water that moves with the hull."}},
        {ofBody(&Body::drag), {"hull.drag", "Drag", "N", 0, 1e5, "The drag at 1 m/s through the water."}},
        {ofBody(&Body::inertia), {"hull.inertia", "Inertia", "kg m2", 0.001, 1e6,
            "The moment of inertia in yaw, with the water's share."}},
        {ofBody(&Body::turnDrag), {"hull.turn_drag", "Turn drag", "N m", 0, 1e6,
            "The torque that a turn of one radian a second needs."}},
        {ofBody(&Body::buoyancy), {"hull.buoyancy", "Buoyancy", "N", -1e4, 1e4,
            "The net upward force under water."}},
        {ofHandling(&Handling::speed), {"control.speed", "Cruising speed", "m/s", 0.01, 5,
            "The speed of a step that names none, and of full stick by hand."}},
        {ofHandling(&Handling::acceleration), {"control.acceleration", "Acceleration", "m/s2", 0.005, 5,
            "How quickly the pilot changes speed. The thrusters must be able to give more."}},
        {ofHandling(&Handling::turnRate), {"control.turn_rate", "Turn rate", "deg/s", 0.5, 180,
            "The fastest that the pilot turns."}},
        {ofHandling(&Handling::clearance), {"control.clearance", "Clearance", "m", 0, 100,
            "The water kept between the hull and rock in open-water moves."}},
        {ofHandling(&Handling::tether), {"control.tether", "Tether length", "m", 0, 1e5,
            "0 for a free vehicle. A tethered one returns by the way that it came."}},
        {ofLimits(&Limits::depth), {"limits.depth", "Depth limit", "m", 0.1, 11'000,
            "No plan may go deeper, and the failsafe trips below it."}},
        {ofLimits(&Limits::minutes), {"limits.minutes", "Time limit", "min", 0, 1e5,
            "The longest dive, from its first measurement; 0 for no limit."}},
        {ofLimits(&Limits::batteryPercent), {"limits.battery", "Battery reserve", "%", 0, 100,
            "The failsafe trips when less of the charge than this is left."}},
        {ofLimits(&Limits::particles), {"limits.particles", "Fewest particles", "", 0, 100'000,
            "The failsafe trips when the filter runs with fewer."}},
        failsafe(&Failsafes::lostPosition, "failsafe.lost_position", "Lost position",
            "What to do when the navigator is lost."),
        failsafe(&Failsafes::lostWall, "failsafe.lost_wall", "Lost wall",
            "What to do when wall work finds no wall."),
        failsafe(&Failsafes::lostLink, "failsafe.lost_link", "Lost link",
            "What to do once the vehicle is heard again, after nothing has come from it for 2 s."),
        failsafe(&Failsafes::sensorFailure, "failsafe.sensor_failure", "Sensor failure",
            "What to do when attitude, depth or the sonar goes silent, or velocity has been a guess for 10 s."),
        failsafe(&Failsafes::fewParticles, "failsafe.few_particles", "Too few particles",
            "What to do when the filter runs with fewer than limits.particles."),
        failsafe(&Failsafes::leak, "failsafe.leak", "Leak", "What to do when the vehicle reports a leak."),
        failsafe(&Failsafes::lowBattery, "failsafe.low_battery", "Low battery",
            "What to do when the charge falls to limits.battery."),
        failsafe(&Failsafes::depthLimit, "failsafe.depth_limit", "Depth limit",
            "What to do below limits.depth."),
        failsafe(&Failsafes::tetherLimit, "failsafe.tether_limit", "Tether limit",
            "What to do when 95 % of control.tether is paid out."),
        failsafe(&Failsafes::timeLimit, "failsafe.time_limit", "Time limit",
            "What to do after limits.minutes."),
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
