#include "app/session/serving/served_vehicle.h"

#include <fmt/format.h>

namespace cenote::session {
namespace {

using simulation::Fault;
using simulation::SimulatedVehicle;
using Entry = dive::VehicleProfile::Device;

/// A link here gives only its kind.
std::vector<Entry> usualDevices(const simulation::Sensing& sensing) {
    Entry autopilot{"mavlink", "udp:"};
    if (sensing.inertialDrift > 0) {
        autopilot.options["velocity"] = "true";
    }
    if (sensing.scanningRange == 0) {
        return {autopilot, {"rdi", "serial:"}, {"vectornav", "serial:"}, {"digiquartz", "serial:"}};
    }
    const std::string range = fmt::to_string(std::clamp(sensing.scanningRange, 1.0, 60.0));
    return {autopilot, {"waterlinked", "tcp:"}, {"ping360", "udp:", {{"scan", "automatic"}, {"range", range}}}};
}

std::unique_ptr<Jack> openJackLike(std::string_view link) {
    if (link.starts_with("serial:")) {
        return openTerminalJack();
    }
    return link.starts_with("tcp:") ? openTcpJack() : openUdpJack();
}

simulation::Scenario withWholeTether(simulation::Scenario scenario) {
    if (scenario.route) {
        throw Error(scenario.name + ": a vehicle that is carried along a route cannot be served");
    }
    std::erase_if(scenario.faults, [](const auto& scheduled) { return scheduled.fault == Fault::Tether; });
    return scenario;
}

} // namespace

ServedVehicle::ServedVehicle(const simulation::Scenario& scenario)
    : vehicle_(withWholeTether(scenario)), profile_(scenario.vehicle), faults_(scenario.faults) {
    if (profile_.devices.empty()) {
        profile_.devices = usualDevices(scenario.sensing);
    }
    for (Entry& entry : profile_.devices) {
        std::unique_ptr<Jack> jack = openJackLike(entry.link);
        entry.link = jack->link();
        try {
            devices_.push_back({devices::makeEmulator(entry, profile_), std::move(jack)});
        } catch (const Error& error) {
            throw Error(fmt::format("{}: device {}: {}", scenario.name, devices_.size() + 1, error.what()));
        }
    }
}

void ServedVehicle::setFault(Fault fault, bool present) {
    if (fault == Fault::Tether) {
        cut_ = present;
    } else {
        vehicle_.setFault(fault, present);
    }
}

void ServedVehicle::advanceTo(Time time) {
    for (Device& device : devices_) {
        listen(device);
    }
    for (; nextStep_ <= time; nextStep_ += SimulatedVehicle::kTick) {
        step();
    }
}

void ServedVehicle::listen(Device& device) {
    const std::vector<std::string> pieces = device.jack->read();
    if (cut_) {
        return;
    }
    for (const std::string& bytes : pieces) {
        if (bytes.empty()) {
            device.emulator->lineBreak();
        } else {
            device.emulator->receive(bytes, vehicle_.now());
        }
    }
    passOn(device);
}

void ServedVehicle::step() {
    const std::vector<dive::Measurement> measurements = vehicle_.step();
    const Time now = vehicle_.now();
    const auto isNow = [&](Time time) { return time <= now && time > now - SimulatedVehicle::kTick; };
    for (const auto& [fault, from, until] : faults_) {
        if (const bool ends = until && isNow(*until); fault == Fault::Tether && (ends || isNow(from))) {
            cut_ = !ends;
        }
    }
    for (Device& device : devices_) {
        for (const dive::Measurement& measurement : measurements) {
            device.emulator->sense(measurement);
        }
        device.emulator->tick(now);
        passOn(device);
    }
}

void ServedVehicle::passOn(Device& device) {
    const auto [packets, commands] = device.emulator->take();
    for (const dive::Command& command : commands) {
        vehicle_.command(command);
        if (const auto* arming = std::get_if<dive::Arming>(&command)) {
            armed_ = arming->armed;
        }
    }
    for (std::size_t index = 0; index < packets.size() && !cut_; ++index) {
        device.jack->write(packets[index]);
    }
}

} // namespace cenote::session
