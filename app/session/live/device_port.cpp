#include "app/session/live/device_port.h"

#include <fmt/format.h>

#include "core/devices/kinds.h"
#include "core/formats/plausibility.h"
#include "core/foundation/text.h"

namespace cenote::session {
namespace {

using namespace std::chrono_literals;
using devices::Notice;
using formats::recording::Traffic;

constexpr Duration kRestAfterFailure = 1s;
constexpr Duration kLately = 2500ms;

/// The driver's label, numbered where several devices share it.
std::string nameOfDevice(const dive::VehicleProfile& vehicle, std::size_t index) {
    const devices::DriverKind& kind = devices::driverKindOf(vehicle.devices[index].driver);
    const auto among = [&](std::size_t count) {
        return std::ranges::count(std::span(vehicle.devices).first(count), kind.name,
                                  [](const auto& entry) { return folded(entry.driver); });
    };
    return among(vehicle.devices.size()) > 1 ? fmt::format("{} {}", kind.label, among(index + 1))
                                             : std::string(kind.label);
}

} // namespace

DevicePort::DevicePort(const dive::VehicleProfile& vehicle, std::size_t index, const SteadyClock& clock, Outlet outlet,
                       Warnings& warnings)
    : index_(index), clock_(clock), outlet_(std::move(outlet)), linkText_(vehicle.devices.at(index).link) {
    try {
        driver_ = devices::makeDriver(vehicle.devices[index], vehicle, warnings);
        address_ = LinkAddress::parse(linkText_, devices::driverKindOf(vehicle.devices[index].driver).baud);
    } catch (const Error& error) {
        throw Error(fmt::format("device {}: {}", index + 1, error.what()));
    }
    name_ = nameOfDevice(vehicle, index);
}

void DevicePort::tick() {
    if (link_ && !link_->failure().empty()) {
        failure_ = link_->failure();
        tell({Notice::Kind::Alarm, "link", failure_ + (failure_.ends_with('?') ? "" : ".")});
        dropLink(kRestAfterFailure);
    } else if (std::exchange(reopen_, false)) {
        dropLink({});
    }
    if (!link_ && clock_.now() >= nextAttempt_) {
        openLink();
    }
    noticeLinkUp();
    driver_->tick(clock_.now());
    passOutputOn();
}

void DevicePort::openLink() {
    const auto receiver = [this](std::string_view bytes) { receive(bytes); };
    if (address_.kind == LinkAddress::Kind::Serial) {
        link_ = openSerialLink(address_, receiver);
    } else if (address_.kind == LinkAddress::Kind::Tcp) {
        link_ = openTcpLink(address_, receiver);
    } else {
        link_ = openUdpLink(address_, memory_, receiver);
    }
}

void DevicePort::noticeLinkUp() {
    if (!up_ && link_ && link_->isUp()) {
        up_ = true;
        failure_.clear();
        tell({Notice::Kind::AllClear, "link", "the link is open."});
        driver_->opened(clock_.now());
    }
}

void DevicePort::dropLink(Duration rest) {
    link_.reset();
    nextAttempt_ = clock_.now() + rest;
    if (std::exchange(up_, false)) {
        driver_->closed(clock_.now());
    }
}

void DevicePort::receive(std::string_view bytes) {
    noticeLinkUp();
    lastBytes_ = clock_.now();
    outlet_({lastBytes_, Traffic{index_, Traffic::Direction::Received, std::string(bytes)}});
    const std::optional<Time> before = driver_->counters().lastHeard;
    driver_->receive(bytes, lastBytes_);
    if (link_ && driver_->counters().lastHeard != before) {
        link_->trustSender();
    }
    passOutputOn();
}

void DevicePort::command(const dive::Command& command) {
    driver_->command(command, clock_.now());
    passOutputOn();
}

void DevicePort::request(const devices::Request& request) {
    driver_->request(request, clock_.now());
    passOutputOn();
}

void DevicePort::close() {
    if (up_) {
        link_->drain();
    }
    dropLink({});
}

void DevicePort::passOutputOn() {
    devices::Output output = driver_->take();
    for (devices::Packet& packet : output.packets) {
        if (up_ && link_->send(packet)) {
            outlet_({clock_.now(), Traffic{index_, Traffic::Direction::Sent, std::move(packet.bytes)}});
        }
    }
    for (auto& [time, reading] : output.measurements) {
        if (formats::isPlausible(reading)) {
            outlet_({time, std::move(reading)});
        } else {
            ++impossible_;
        }
    }
    for (const Notice& notice : output.notices) {
        tell(notice);
    }
    // A link must not be destroyed from within its own signal.
    reopen_ = reopen_ || output.reopen;
}

void DevicePort::tell(const Notice& notice) {
    using navigation::Event;
    const std::string text = fmt::format("{}: {}", name_, notice.text);
    const bool isAlarm = notice.kind == Notice::Kind::Alarm;
    const bool isNews = isAlarm ? alarms_.emplace(notice.topic, text).second
                                : notice.kind == Notice::Kind::Note || alarms_.erase(notice.topic) > 0;
    if (isNews) {
        const Time now = clock_.now();
        outlet_(
            {now, Event{now, Event::Topic::Device, isAlarm ? Event::Severity::Warning : Event::Severity::Note, text}});
    }
}

bool DevicePort::isAlive() const {
    const std::optional<Time> heard = driver_->counters().lastHeard;
    return up_ && heard && clock_.now() - *heard < kLately;
}

DeviceHealth DevicePort::health() const {
    DeviceHealth health{.name = name_,
                        .link = linkText_,
                        .identity = driver_->identity(),
                        .counters = driver_->counters(),
                        .strangers = memory_.strangers};
    health.counters.errors += impossible_;
    if (const std::optional<Time> heard = health.counters.lastHeard) {
        health.age = toSeconds(clock_.now() - *heard);
    }
    if (!up_) {
        health.trouble = failure_.empty() ? "the link is being opened" : failure_;
    } else if (isAlive()) {
        health.standing = DeviceHealth::Standing::Alive;
    } else {
        health.standing = DeviceHealth::Standing::Waiting;
        health.trouble = whyNothingComes();
    }
    for (const auto& [topic, text] : alarms_) {
        health.alarms.push_back(text);
    }
    return health;
}

std::string DevicePort::whyNothingComes() const {
    const bool serial = address_.kind == LinkAddress::Kind::Serial;
    if (clock_.now() - lastBytes_ < kLately) {
        return fmt::format("bytes arrive, but not in this driver's protocol; check {}",
                           serial ? "the baud rate and the driver" : "the port and the driver");
    }
    if (driver_->counters().lastHeard) {
        return "it has gone silent; check the tether and its power";
    }
    if (address_.kind == LinkAddress::Kind::UdpListen) {
        return fmt::format("nothing is sent to port {}; check the tether, this computer's address and its firewall",
                           address_.port);
    }
    return serial ? "the port is open, but silent; check the device's power, its wiring and the baud rate"
                  : "nothing answers; check the tether, the device's power, and its address and port";
}

} // namespace cenote::session
