#pragma once

#include <fmt/format.h>

#include "core/devices/emulators/emulator.h"
#include "core/devices/mavlink/frames.h"
#include "core/devices/ping/protocol.h"

/// Small logs, laid out as the programs that write the real ones do it.
namespace cenote::tests {

template <class Whole>
std::string bigEndian(Whole value) {
    std::string bytes = devices::bytesOf(value);
    std::ranges::reverse(bytes);
    return bytes;
}

inline std::string viewerBlock(const std::string& bytes) {
    return bigEndian(static_cast<devices::U32>(bytes.size())) + bytes;
}

inline std::string viewerString(std::string_view text) {
    std::string wide;
    for (const char letter : text) {
        wide += {'\0', letter};
    }
    return viewerBlock(wide);
}

inline std::string viewerHeader(int type = 2) {
    return viewerString("PingViewer sensor log file") + bigEndian(1) + viewerString("36168c2") + viewerString("2022") +
           bigEndian(-1) + viewerString("Linux") + viewerString("6") + bigEndian(1) + bigEndian(type);
}

inline std::string viewerRecord(double seconds, const std::string& block) {
    const auto minutes = static_cast<int>(seconds / 60);
    return viewerString(fmt::format("{:02}:{:02}:{:06.3f}", minutes / 60, minutes % 60, seconds - 60 * minutes)) +
           viewerBlock(block);
}

/// A Ping360's ping of 9.9 m in 200 samples, which shows a wall at `range`.
inline std::string ping360Frame(int gradians, double range = 5) {
    std::string echoes(200, '\4');
    echoes.replace(static_cast<std::size_t>(range / 9.9 * 200), 3, 3, '\xF0');
    const devices::ping::DeviceData header{{.angle = static_cast<devices::U16>(gradians), .period = 2640}, 200};
    return devices::ping::frameOf(devices::ping::Id::DeviceData, devices::pack(header) + echoes);
}

/// Ten pings a second, two gradians apart, from the log's start.
inline std::string viewerLog(int pings) {
    std::string log = viewerHeader();
    for (int ping = 0; ping < pings; ++ping) {
        log += viewerRecord(0.1 * ping, ping360Frame(2 * ping % 400));
    }
    return log;
}

inline constexpr double kNoon = 1'714'564'800; ///< On 1 May 2024, in UTC.

inline std::string telemetryRecord(double seconds, const std::string& frame) {
    return bigEndian(timeAt(seconds).time_since_epoch().count()) + frame;
}

/// Attitude and depth each second from `start`: heading east, 2 m down.
inline std::string telemetryLog(double start, int seconds, devices::U8 system = 1) {
    using namespace devices::mavlink;
    Sender vehicle({system, 1});
    std::string log =
        telemetryRecord(start, vehicle(Heartbeat{Mode::Manual, Heartbeat::kSubmarine, Heartbeat::kArduPilot}));
    for (int second = 0; second < seconds; ++second) {
        const auto uptime = static_cast<devices::U32>(1000 * second);
        log += telemetryRecord(start + second, vehicle(AttitudeReport{uptime, 0, 0, 1.5707964F}));
        log += telemetryRecord(start + second, vehicle(ScaledPressure2{uptime, 1208.98F}));
    }
    return log;
}

/// What a device says of a forward speed in cm/s that counts the seconds from 0.
inline std::vector<std::string> dvlReports(const dive::VehicleProfile::Device& device, int count) {
    const auto dvl = devices::makeEmulator(device, {});
    for (int second = 0; second < count; ++second) {
        dvl->sense({timeAt(second), dive::VelocityReading{{0.01 * second, 0, 0}, true, 3, degrees(10)}});
    }
    return dvl->take().packets;
}

} // namespace cenote::tests
