#pragma once

#include <vector>

#include "core/devices/wire/bytes.h"
#include "core/devices/wire/framer.h"
#include "core/geometry/angle.h"

/// Tritech's SeaNet protocol, for the Micron, SeaKing and MiniKing.
namespace cenote::devices::seanet {

enum class Type : U8 {
    VersionData = 1,
    HeadData = 2,
    Alive = 4,
    Reboot = 16,
    HeadCommand = 19,
    SendVersion = 23,
    SendData = 25,
};

inline constexpr U8 kHost = 255;
inline constexpr U8 kLastPacket = 0x80; ///< In the sequence byte.

struct Message {
    U8 source = 0;
    Type type{};
    U8 sequence = kLastPacket;
    std::string_view payload;
};

Verdict examine(std::string_view bytes);
Message messageOf(std::string_view frame);
std::string frameOf(const Message& message, U8 destination);

inline constexpr int kFullTurn = 6400; ///< In sixteenths of a gradian.
inline constexpr int kAhead = 3200;
inline constexpr Angle kStep = degrees(360.0 / kFullTurn);
inline constexpr double kIntervalSeconds = 640e-9;

struct Alive {
    static constexpr U8 kCentred = 0x02;
    static constexpr U8 kMoving = 0x04;
    static constexpr U8 kNoParameters = 0x40;
    static constexpr U8 kConfigured = 0x80;

    U8 willSend = 0x80;
    U32 milliseconds = 0;
    U16 position = kAhead;
    U8 state = 0;

    auto fields() { return std::tie(willSend, milliseconds, position, state); }
};

inline constexpr U16 kEightBit = 0x0001; ///< In a head's control word, as are the next two.
inline constexpr U16 kContinuous = 0x0002;
inline constexpr U16 kUsualControl = 0x2300;

/// The single-channel form.
struct HeadCommand {
    U8 form = 1;
    U16 control = 0;
    U8 headType = 2;
    std::array<U32, 2> transmitConstants{};
    std::array<U32, 2> receiveConstants{};
    U16 pulse = 0;
    U16 rangeLabel = 0; ///< Decimetres. It sets nothing, but comes back with each line.
    U16 leftLimit = 0;
    U16 rightLimit = 0;
    U8 span = 77;
    U8 low = 40;
    std::array<U8, 2> gains{};
    std::array<U16, 2> slopes{125, 125};
    U8 motorDelay = 25;
    U8 step = 16;
    U16 interval = 0;
    U16 bins = 0;
    U16 buffer = 500;
    U16 lockout = 100;
    U16 minorAxis = 1600;
    U32 majorAxis = 1; ///< With two fields that stay zero.

    auto fields() {
        return std::tie(form, control, headType, transmitConstants, receiveConstants, pulse, rangeLabel, leftLimit,
                        rightLimit, span, low, gains, slopes, motorDelay, step, interval, bins, buffer, lockout,
                        minorAxis, majorAxis);
    }
};

/// The bins follow it.
struct HeadData {
    static constexpr U8 kLostSync = 0x02;

    U16 total = 0;
    U8 headType = 2;
    U8 status = 0;
    U8 sweep = 0;
    U16 control = 0;
    U16 rangeLabel = 0;
    U32 transmitConstant = 0;
    U8 gain = 0;
    U16 slope = 0;
    U8 span = 0;
    U8 low = 0;
    U16 headingOffset = 0;
    U16 interval = 0;
    U16 leftLimit = 0;
    U16 rightLimit = 0;
    U8 step = 0;
    U16 bearing = 0;
    U16 length = 0;

    auto fields() {
        return std::tie(total, headType, status, sweep, control, rangeLabel, transmitConstant, gain, slope, span, low,
                        headingOffset, interval, leftLimit, rightLimit, step, bearing, length);
    }
};

/// A four-bit echo on the scale of eight bits.
constexpr U8 widened(U8 echo) {
    return static_cast<U8>(echo * 17);
}

/// Two bins from each byte, the high half first.
std::vector<U8> fourBitBins(std::string_view bytes);

static_assert(kWireSize<HeadCommand> == 52 && kWireSize<HeadData> == 31);

} // namespace cenote::devices::seanet
