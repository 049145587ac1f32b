#pragma once

#include "core/devices/parts/configuration.h"
#include "core/devices/parts/outbox.h"
#include "core/devices/wire/framer.h"

namespace cenote::devices {

/// The device's side of a protocol: measurements in and bytes out, bytes in and commands out. Like a driver, it knows
/// no socket or clock. It plays as much of the device as the drivers use.
class Emulator {
public:
    struct Emission {
        std::vector<std::string> packets;
        std::vector<dive::Command> commands; ///< For the vehicle.
    };

    virtual ~Emulator() = default;

    /// It picks what its device would measure, so all may be given to all.
    virtual void sense(const dive::Measurement& measurement) = 0;
    virtual void tick(Time /*now*/) {}
    virtual void lineBreak() {}
    void receive(std::string_view bytes, Time now);
    Emission take();

protected:
    /// `examine` finds the host's messages.
    explicit Emulator(Examiner examine) : framer_(examine) {}

    virtual void answer(std::string_view frame, Time now) = 0;
    void say(std::string packet) { emission_.packets.push_back(std::move(packet)); }
    void command(const dive::Command& command) { emission_.commands.push_back(command); }

private:
    Framer framer_;
    Emission emission_;
};

/// The device that the driver made from the same entry expects. Throws an Error as makeDriver() does.
std::unique_ptr<Emulator> makeEmulator(const dive::VehicleProfile::Device& entry, const dive::VehicleProfile& vehicle);

} // namespace cenote::devices
