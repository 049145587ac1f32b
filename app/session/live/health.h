#pragma once

#include <filesystem>

#include "core/devices/driver.h"

/// How a live dive's own machinery is doing.
namespace cenote::session {

struct DeviceHealth {
    enum class Standing {
        Down,    ///< Its link is not open.
        Waiting, ///< The link is open, but nothing of use has come lately.
        Alive,
    };

    std::string name;
    std::string link;
    std::string identity;
    Standing standing = Standing::Down;
    std::string trouble; ///< Why it is not alive, and what to check.
    devices::Counters counters;
    std::optional<double> age;       ///< Seconds since its last message.
    std::uint64_t strangers = 0;     ///< Datagrams from anyone but the peer, which were dropped.
    std::vector<std::string> alarms; ///< Whole sentences that name the device.
};

struct ConnectionHealth {
    std::vector<DeviceHealth> devices;
    bool inControl = false;
    std::optional<devices::AutopilotState> autopilot;
    std::optional<dive::SonarSetup> sonar;
};

struct RecorderHealth {
    std::filesystem::path path; ///< Empty until the file has been made.
    std::uint64_t bytes = 0;    ///< Safely on the disk.
    std::string fault;          ///< Why the disk is not taking the dive; empty if it is.
};

} // namespace cenote::session
