#include "tests/devices/bench.h"

namespace cenote::tests {

dive::VehicleProfile benchVehicle() {
    dive::VehicleProfile vehicle;
    vehicle.start.origin = GeoPoint{degrees(45), degrees(3)};
    vehicle.beams = {{.id = dive::BeamId{0}, .maxRange = 50}, {.id = dive::BeamId{1}, .maxRange = 50}};
    return vehicle;
}

std::string fromHex(const char* digits) {
    return QByteArray::fromHex(digits).toStdString();
}

Bench::Bench(const std::string& name, const DeviceOptions& options, const dive::VehicleProfile& vehicle,
             const std::string& link)
    : entry_{name, link, options}, vehicle_(vehicle) {
    driver = devices::makeDriver(entry_, vehicle, warnings);
}

void Bench::plugIn() {
    emulator_ = devices::makeEmulator(entry_, vehicle_);
}

void Bench::open() {
    driver->opened(now);
    exchange();
}

void Bench::close() {
    driver->closed(now);
    exchange();
}

void Bench::feed(std::string_view bytes) {
    driver->receive(bytes, now);
    exchange();
}

void Bench::command(const dive::Command& command) {
    driver->command(command, now);
    exchange();
}

void Bench::request(const devices::Request& request) {
    driver->request(request, now);
    exchange();
}

void Bench::sense(const dive::Reading& reading) {
    emulator_->sense({now, reading});
    exchange();
}

void Bench::wait(Duration duration, const std::function<void()>& each) {
    for (const Time end = now + duration; now < end;) {
        now += std::min(devices::Driver::kTick, end - now);
        driver->tick(now);
        if (emulator_) {
            emulator_->tick(now);
        }
        exchange();
        if (each) {
            each();
        }
    }
}

QString Bench::told() const {
    QString text;
    for (const devices::Notice& notice : notices) {
        text += QString::fromStdString(notice.text) + '\n';
    }
    return text;
}

void Bench::exchange() {
    for (bool busy = true; busy;) {
        busy = collect();
        const auto emission = emulator_ ? emulator_->take() : devices::Emulator::Emission();
        obeyed.insert(obeyed.end(), emission.commands.begin(), emission.commands.end());
        for (const std::string& packet : connected ? emission.packets : std::vector<std::string>()) {
            driver->receive(packet, now);
            busy = true;
        }
    }
}

/// True if there was something to send.
bool Bench::collect() {
    const devices::Output output = driver->take();
    measurements.insert(measurements.end(), output.measurements.begin(), output.measurements.end());
    reopenings += output.reopen ? 1 : 0;
    for (const devices::Notice& notice : output.notices) {
        notices.push_back(notice);
        if (notice.kind == devices::Notice::Kind::Alarm) {
            alarms.insert(notice.topic);
        } else {
            alarms.erase(notice.topic);
        }
    }
    for (const devices::Packet& packet : output.packets) {
        sent.push_back(packet.bytes);
        if (emulator_ && connected && packet.bytes.empty()) {
            emulator_->lineBreak();
        } else if (emulator_ && connected) {
            emulator_->receive(packet.bytes, now);
        }
    }
    return !output.packets.empty();
}

} // namespace cenote::tests
