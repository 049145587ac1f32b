#pragma once

#include "core/devices/wire/bytes.h"

/// The MAVLink messages that Cenote reads or writes, with their fields in wire order and in MAVLink's units.
namespace cenote::devices::mavlink {

struct Definition {
    U32 id = 0;
    U8 crcExtra = 0;
    U8 length = 0; ///< With all extensions, whether or not the struct has them.
};

struct Address {
    U8 system = 0;
    U8 component = 0;

    auto operator<=>(const Address&) const = default;
};

template <std::size_t Size>
using Text = std::array<char, Size>;

/// Cut short if it does not fit.
template <std::size_t Size>
Text<Size> toText(std::string_view words) {
    return valueAt<Text<Size>>(words, 0);
}

template <std::size_t Size>
std::string_view fromText(const Text<Size>& text) {
    return {text.begin(), std::ranges::find(text, '\0')};
}

/// ArduSub's.
enum class Mode : U32 { DepthHold = 2, Guided = 4, Manual = 19 };

struct Heartbeat {
    static constexpr Definition kDefinition{0, 50, 9};
    static constexpr U8 kGroundStation = 6;
    static constexpr U8 kSubmarine = 12;
    static constexpr U8 kArduPilot = 3;
    static constexpr U8 kNoAutopilot = 8;
    static constexpr U8 kArmed = 0x80;
    static constexpr U8 kCritical = 5;

    Mode mode{};
    U8 type = kGroundStation;
    U8 autopilot = kNoAutopilot;
    U8 flags = 0;
    U8 status = 4;
    U8 version = 3;

    auto fields() { return std::tie(mode, type, autopilot, flags, status, version); }
};

struct SysStatus {
    static constexpr Definition kDefinition{1, 124, 43};

    U32 present = 0;
    U32 enabled = 0;
    U32 healthy = 0;
    U16 load = 0;
    U16 millivolts = 65535;
    I16 centiamps = -1;
    std::array<U16, 6> errors{};
    std::int8_t batteryPercent = -1;

    auto fields() { return std::tie(present, enabled, healthy, load, millivolts, centiamps, errors, batteryPercent); }
};

struct ParamRequestRead {
    static constexpr Definition kDefinition{20, 214, 20};

    I16 index = -1;
    Address target;
    Text<16> name{};

    auto fields() { return std::tie(index, target, name); }
};

struct ParamValue {
    static constexpr Definition kDefinition{22, 220, 25};

    float value = 0;
    U16 count = 0;
    U16 index = 0;
    Text<16> name{};

    auto fields() { return std::tie(value, count, index, name); }
};

struct GpsRawInt {
    static constexpr Definition kDefinition{24, 24, 52};

    U64 microseconds = 0;
    I32 latitude = 0;
    I32 longitude = 0;
    I32 altitude = 0;
    std::array<U16, 4> dilutionsAndCourse{};
    U8 fixType = 0;

    auto fields() { return std::tie(microseconds, latitude, longitude, altitude, dilutionsAndCourse, fixType); }
};

struct AttitudeReport {
    static constexpr Definition kDefinition{30, 39, 28};

    U32 milliseconds = 0;
    float roll = 0;
    float pitch = 0;
    float yaw = 0;

    auto fields() { return std::tie(milliseconds, roll, pitch, yaw); }
};

struct LocalPositionNed {
    static constexpr Definition kDefinition{32, 185, 28};

    U32 milliseconds = 0;
    std::array<float, 3> position{};
    std::array<float, 3> velocity{};

    auto fields() { return std::tie(milliseconds, position, velocity); }
};

struct SetGpsGlobalOrigin {
    static constexpr Definition kDefinition{48, 41, 21};

    I32 latitude = 0;
    I32 longitude = 0;
    I32 altitude = 0;
    U8 targetSystem = 0;

    auto fields() { return std::tie(latitude, longitude, altitude, targetSystem); }
};

/// As made, it asks for nothing: ArduSub's z runs from 0, full down, to 1000.
struct ManualControl {
    static constexpr Definition kDefinition{69, 243, 30};

    I16 x = 0;
    I16 y = 0;
    I16 z = 500;
    I16 r = 0;
    U16 buttons = 0; ///< They may be bound to anything, arming included.
    U8 targetSystem = 0;

    auto fields() { return std::tie(x, y, z, r, buttons, targetSystem); }
};

enum class Order : U16 { SetMode = 176, Arm = 400, SetMessageInterval = 511 };
enum class Result : U8 { Accepted, TryLater, Denied, Unsupported, Failed, InProgress };

struct CommandLong {
    static constexpr Definition kDefinition{76, 152, 33};

    std::array<float, 7> parameters{};
    Order order{};
    Address target;
    U8 confirmation = 0;

    auto fields() { return std::tie(parameters, order, target, confirmation); }
};

struct CommandAck {
    static constexpr Definition kDefinition{77, 143, 10};

    Order order{};
    Result result{};
    U8 progress = 0;
    I32 detail = 0;
    Address target; ///< Zero from older firmware.

    auto fields() { return std::tie(order, result, progress, detail, target); }
};

/// As made, it asks for a velocity and a rate of turn, in level axes that turn with the heading.
struct SetPositionTargetLocalNed {
    static constexpr Definition kDefinition{84, 143, 53};

    U32 milliseconds = 0;
    std::array<float, 3> position{};
    std::array<float, 3> velocity{};
    std::array<float, 3> acceleration{};
    float yaw = 0;
    float yawRate = 0;
    U16 ignored = 0x05C7;
    Address target;
    U8 frame = 8;

    auto fields() {
        return std::tie(milliseconds, position, velocity, acceleration, yaw, yawRate, ignored, target, frame);
    }
};

struct VisionPositionEstimate {
    static constexpr Definition kDefinition{102, 158, 117};

    U64 microseconds = 0;
    std::array<float, 6> pose{};        ///< North, east, down, roll, pitch, yaw.
    std::array<float, 21> covariance{}; ///< The upper triangle, by rows.
    U8 resets = 0;

    auto fields() { return std::tie(microseconds, pose, covariance, resets); }
};

struct DistanceSensor {
    static constexpr Definition kDefinition{132, 85, 39};

    U32 milliseconds = 0;
    U16 least = 0; ///< Centimetres, as are the next two.
    U16 most = 0;
    U16 distance = 0;
    U8 type = 1;
    U8 id = 0;
    U8 orientation = 100;
    U8 covariance = 255;
    std::array<float, 2> fieldOfView{};
    std::array<float, 4> quaternion{}; ///< Of orientation 100, with w first.
    U8 quality = 0;                    ///< 0 is unknown, 1 invalid and 100 best.

    auto fields() {
        return std::tie(milliseconds, least, most, distance, type, id, orientation, covariance, fieldOfView, quaternion,
                        quality);
    }
};

/// The water's pressure. The first sensor is inside the housing.
struct ScaledPressure2 {
    static constexpr Definition kDefinition{137, 195, 16};

    U32 milliseconds = 0;
    float hectopascals = 0;

    auto fields() { return std::tie(milliseconds, hectopascals); }
};

struct StatusText {
    static constexpr Definition kDefinition{253, 83, 54};

    U8 severity = 6; ///< From 0, an emergency, to 7, debugging.
    Text<50> text{};
    U16 id = 0; ///< Not zero if the text comes in chunks.
    U8 chunk = 0;

    auto fields() { return std::tie(severity, text, id, chunk); }
};

struct MissionCount {
    static constexpr Definition kDefinition{44, 221, 5};

    U16 count = 0;
    Address target;

    auto fields() { return std::tie(count, target); }
};

struct MissionRequestInt {
    static constexpr Definition kDefinition{51, 196, 5};

    U16 number = 0;
    Address target;
    U8 missionType = 0;

    auto fields() { return std::tie(number, target, missionType); }
};

/// The older form, which gets the same answer.
struct MissionRequest : MissionRequestInt {
    static constexpr Definition kDefinition{40, 230, 5};
};

struct MissionItemInt {
    static constexpr Definition kDefinition{73, 38, 38};

    std::array<float, 4> parameters{};
    I32 latitude = 0;
    I32 longitude = 0;
    float altitude = 0;
    U16 number = 0;
    U16 command = 0;
    Address target;
    U8 frame = 0;
    U8 current = 0;
    U8 continues = 1;

    auto fields() {
        return std::tie(parameters, latitude, longitude, altitude, number, command, target, frame, current, continues);
    }
};

struct MissionAck {
    static constexpr Definition kDefinition{47, 153, 4};

    Address target;
    U8 result = 0;
    U8 missionType = 0;

    auto fields() { return std::tie(target, result, missionType); }
};

/// Latitudes and longitudes are whole numbers of this.
inline constexpr double kDegreesPerUnit = 1e-7;

} // namespace cenote::devices::mavlink
