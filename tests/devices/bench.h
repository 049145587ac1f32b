#pragma once

#include <map>

#include "core/devices/emulators/emulator.h"
#include "tests/harness/readings.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace std::chrono_literals;
using DeviceOptions = std::map<std::string, std::string>;

/// A profile with an origin, and beams 0 and 1.
dive::VehicleProfile benchVehicle();

/// From "42 52 02".
std::string fromHex(const char* digits);

/// A driver on a fake clock, with all that it has produced.
class Bench {
public:
    explicit Bench(const std::string& name, const DeviceOptions& options = {},
                   const dive::VehicleProfile& vehicle = benchVehicle(), const std::string& link = "udp://127.0.0.1:9");

    /// From now on its emulator is at the other end, while `connected` is true.
    void plugIn();

    void open();
    void close();
    void feed(std::string_view bytes);
    void command(const dive::Command& command);
    void request(const devices::Request& request);
    void sense(const dive::Reading& reading);

    /// Ticks the driver, and calls `each` after every tick.
    void wait(Duration duration, const std::function<void()>& each = {});

    template <class Kind>
    [[nodiscard]] std::vector<Kind> readings() const {
        std::vector<Kind> found;
        for (const auto& [time, reading] : readingsOf<Kind>(measurements)) {
            found.push_back(reading);
        }
        return found;
    }

    /// Every notice's text, a line each.
    [[nodiscard]] QString told() const;
    [[nodiscard]] const devices::Counters& counters() const { return driver->counters(); }

    std::unique_ptr<devices::Driver> driver;
    Time now = timeAt(1000);
    bool connected = true;
    Warnings warnings;
    std::vector<dive::Measurement> measurements;
    std::vector<std::string> sent; ///< A line break is an empty packet.
    std::vector<devices::Notice> notices;
    std::set<std::string> alarms; ///< Those that stand.
    int reopenings = 0;
    std::vector<dive::Command> obeyed; ///< By the emulator's vehicle.

private:
    void exchange();
    bool collect();

    dive::VehicleProfile::Device entry_;
    dive::VehicleProfile vehicle_;
    std::unique_ptr<devices::Emulator> emulator_;
};

} // namespace cenote::tests
