#pragma once

#include "core/devices/wire/bytes.h"
#include "core/devices/wire/framer.h"
#include "core/dive/measurement.h"

/// Blue Robotics' Ping protocol.
namespace cenote::devices::ping {

enum class Id : U16 {
    Ack = 1,
    Nack = 2,
    Text = 3,
    DeviceInformation = 4,
    ProtocolVersion = 5,
    GeneralRequest = 6,
    SetRange = 1001,
    SetSpeedOfSound = 1002,
    SetModeAuto = 1003,
    SpeedOfSound = 1203,
    DistanceSimple = 1211,
    Distance = 1212,
    Profile = 1300,
    DeviceData = 2300,
    AutoDeviceData = 2301,
    Transducer = 2601,
    AutoTransmit = 2602,
    MotorOff = 2903,
};

enum class Model : U8 { Unknown, Ping1d, Ping360 };

struct Message {
    Id id{};
    std::string_view payload;
};

Verdict examine(std::string_view bytes);
Message messageOf(std::string_view frame);
std::string frameOf(Id id, std::string_view payload = {});
std::string requestFor(Id id);

struct DeviceInformation {
    Model model{};
    U8 revision = 0;
    std::array<U8, 3> firmware{};
    U8 reserved = 0;

    auto fields() { return std::tie(model, revision, firmware, reserved); }
};

/// A Ping1D's Distance, and the start of its Profile.
struct Distance {
    U32 millimetres = 0;
    U16 confidence = 0;
    U16 pulse = 0;
    U32 number = 0;
    U32 scanStart = 0;
    U32 scanLength = 0;
    U32 gain = 0;

    auto fields() { return std::tie(millimetres, confidence, pulse, number, scanStart, scanLength, gain); }
};

inline constexpr int kGradians = 400; ///< In a turn.
inline constexpr int kAhead = 200;    ///< With a Ping360's usual mounting.
inline constexpr Angle kGradian = degrees(0.9);

/// How a Ping360 pings. Its four messages hold these fields in different orders.
struct Transmission {
    U8 mode = 1;
    U8 gain = 0;
    U16 angle = 0;
    U16 pulse = 0;  ///< Microseconds.
    U16 period = 0; ///< Of a sample, in ticks of 25 ns.
    U16 kilohertz = 0;
    U16 samples = 0;
    U16 start = 0;
    U16 stop = kGradians - 1;
    U8 step = 1;
    U8 delay = 0;

    /// Sets the pulse, the period and at most `mostSamples` samples.
    void reach(double range, double soundSpeed, int mostSamples);
    [[nodiscard]] double metresPerSample(double soundSpeed) const;
};

struct Transducer : Transmission {
    U16 transmit = 1;

    auto fields() { return std::tie(mode, gain, angle, pulse, period, kilohertz, samples, transmit); }
};

struct AutoTransmit : Transmission {
    auto fields() { return std::tie(mode, gain, pulse, period, kilohertz, samples, start, stop, step, delay); }
};

/// The echoes follow it, as they do AutoDeviceData.
struct DeviceData : Transmission {
    U16 length = 0;

    auto fields() { return std::tie(mode, gain, angle, pulse, period, kilohertz, samples, length); }
};

struct AutoDeviceData : Transmission {
    U16 length = 0;

    auto fields() {
        return std::tie(mode, gain, angle, pulse, period, kilohertz, start, stop, step, delay, samples, length);
    }
};

} // namespace cenote::devices::ping
