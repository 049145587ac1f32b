#include "app/session/live/switchboard.h"

namespace cenote::session {
namespace {

using formats::recording::Act;
using formats::recording::Entry;
using navigation::Event;

constexpr std::size_t kMostDevices = 256;

/// A quarter of an hour of a scanning sonar, and under 100 MB. A navigator so far behind has all but stopped.
constexpr std::size_t kLongestQueue = 100'000;

} // namespace

Switchboard::Switchboard(const dive::VehicleProfile& vehicle, const SteadyClock& clock, Connection::Mailbox& mailbox,
                         Warnings& warnings)
    : clock_(clock), mailbox_(mailbox), helm_(vehicle), order_(clock.start()) {
    if (vehicle.devices.empty()) {
        throw Error("the profile has no [[device]], so there is nothing to connect to");
    }
    if (vehicle.devices.size() > kMostDevices) {
        throw Error("the profile has more than " + std::to_string(kMostDevices) + " devices");
    }
    const DevicePort::Outlet outlet = [this](Entry entry) { route(std::move(entry)); };
    for (std::size_t index = 0; index < vehicle.devices.size(); ++index) {
        ports_.emplace_back(vehicle, index, clock, outlet, warnings);
    }
    mailbox_.present = order_.horizon();
    steer();
}

void Switchboard::tick() {
    for (DevicePort& port : ports_) {
        port.tick();
    }
    release(clock_.now() - devices::kGreatestLag - Duration(1));
    if (clock_.now() + devices::Driver::kTick / 2 >= nextStep_) {
        steer();
    }
}

void Switchboard::close() {
    setInControl(false);
    for (DevicePort& port : ports_) {
        port.close();
    }
    release(clock_.now());
    steer();
}

void Switchboard::see(const navigation::Snapshot& snapshot) {
    if (const std::optional<devices::PoseEstimate> estimate = helm_.see(snapshot)) {
        request(*estimate);
    }
}

void Switchboard::obey(const control::Order& order) {
    record({clock_.now(), order});
    helm_.obey(order, clock_.now());
    steer();
}

void Switchboard::command(const dive::Command& command) {
    for (DevicePort& port : ports_) {
        port.command(command);
    }
    record({clock_.now(), command});
}

void Switchboard::setInControl(bool inControl) {
    if (inControl ? helm_.takeControl(clock_.now()) : helm_.releaseControl(clock_.now())) {
        record({clock_.now(), Act{inControl ? "take-control" : "release-control"}});
        if (!inControl) {
            request(devices::Release());
        }
    }
    steer();
}

void Switchboard::zeroDepth() {
    record({clock_.now(), Act{"zero-depth"}});
    helm_.tell({clock_.now(), Event::Topic::Device, Event::Severity::Note, "The operator asked to zero the depth."});
    request(devices::ZeroDepth());
}

void Switchboard::uploadMission(const dive::Plan& plan) {
    if (helm_.requireControl(clock_.now())) {
        record({clock_.now(), Act{"upload-mission", plan}});
        request(devices::MissionUpload{plan});
    }
}

void Switchboard::warn(const std::string& text) {
    helm_.tell({clock_.now(), Event::Topic::Device, Event::Severity::Warning, text});
}

void Switchboard::route(Entry entry) {
    if (auto* reading = std::get_if<dive::Reading>(&entry.content)) {
        helm_.take({entry.time, *reading});
        order_.add({entry.time, std::move(*reading)});
    } else if (auto* event = std::get_if<Event>(&entry.content)) {
        helm_.tell(std::move(*event));
    } else {
        record(std::move(entry));
    }
}

void Switchboard::record(Entry entry) {
    if (recorder_ != nullptr) {
        recorder_->add(std::move(entry));
    }
}

void Switchboard::request(const devices::Request& request) {
    for (DevicePort& port : ports_) {
        port.request(request);
    }
}

void Switchboard::steer() {
    nextStep_ = clock_.now() + control::Pilot::kPeriod;
    helm_.setVehicleHeard(std::ranges::any_of(
        ports_, [](const DevicePort& port) { return port.isAlive() && port.driver().autopilot(); }));
    for (const dive::Command& each : helm_.step(clock_.now())) {
        command(each);
    }
    publish();
}

void Switchboard::release(Time horizon) {
    std::vector<dive::Measurement> released = order_.releaseUntil(horizon);
    for (const dive::Measurement& measurement : released) {
        record({measurement.time, measurement.reading});
    }
    std::unique_lock lock(mailbox_.mutex);
    mailbox_.present = order_.horizon();
    if (mailbox_.measurements.size() < kLongestQueue) {
        std::ranges::move(released, std::back_inserter(mailbox_.measurements));
    } else if (!std::exchange(hasShed_, true)) {
        lock.unlock();
        warn("The navigator is so far behind that it misses measurements. They are all in the recording.");
    }
}

void Switchboard::publish() {
    const control::Status& status = helm_.status();
    for (const Event& event : status.events.since(std::exchange(eventsRecorded_, status.events.size()))) {
        record({event.time, event});
    }
    ConnectionHealth health{.inControl = helm_.inControl()};
    for (const DevicePort& port : ports_) {
        health.devices.push_back(port.health());
        health.autopilot = health.autopilot ? health.autopilot : port.driver().autopilot();
        health.sonar = health.sonar ? health.sonar : port.driver().sonarSetup();
    }
    const std::scoped_lock lock(mailbox_.mutex);
    mailbox_.status = status;
    mailbox_.health = std::move(health);
}

} // namespace cenote::session
