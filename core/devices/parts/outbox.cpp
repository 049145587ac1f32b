#include "core/devices/parts/outbox.h"

#include <utility>

#include "core/foundation/overloaded.h"

namespace cenote::devices {
namespace {

/// False for what is not a number, too.
bool within(double value, double least, double most) {
    return value >= least && value <= most;
}

/// The limits are those of a dive folder, so that whatever is delivered can be written to one.
bool isPossible(const dive::Reading& reading) {
    using namespace dive;
    const auto isAngle = [](Angle angle) { return within(angle.degrees(), -360, 360); };
    const auto isSpeed = [](const auto& velocity) { return within(velocity.norm(), 0, 100); };
    const auto isRange = [](std::optional<double> range) { return within(range.value_or(0), 0, 10'000); };
    return std::visit(
        Overloaded{[&](const AttitudeReading& imu) {
                       return isAngle(imu.attitude.roll) && isAngle(imu.attitude.pitch) && isAngle(imu.attitude.yaw);
                   },
                   [&](const VelocityReading& dvl) {
                       return isSpeed(dvl.velocity) && isRange(dvl.altitude) && isAngle(dvl.heading.value_or(Angle()));
                   },
                   [&](const InertialReading& inertial) { return isSpeed(inertial.velocity); },
                   [&](const RangeReading& beam) { return isRange(beam.range); },
                   [](const DepthReading& gauge) { return within(gauge.depth, -20, 12'000); },
                   [](const WaterReading& water) { return within(water.soundSpeed, kSlowestSound, kFastestSound); },
                   [](const ScanReading& scan) { return within(scan.range, 0.01, 10'000) && !scan.bins.empty(); },
                   [](const FixReading& fix) {
                       return within(fix.place.latitude.degrees(), -90, 90) &&
                              within(fix.place.longitude.degrees(), -180, 180);
                   },
                   [](const auto&) { return true; }},
        reading);
}

} // namespace

Use Outbox::deliver(dive::Reading reading, Duration age) {
    if (!isPossible(reading)) {
        return Use::Bad;
    }
    latest_ = std::max(latest_, now_ - std::clamp(age, Duration::zero(), kGreatestLag));
    output_.measurements.push_back({latest_, std::move(reading)});
    return Use::Used;
}

void Outbox::send(std::string bytes) {
    if (open_) {
        output_.packets.push_back({std::move(bytes)});
    }
}

void Outbox::sendBreak(Duration length) {
    if (open_) {
        output_.packets.push_back({.lineBreak = length});
    }
}

void Outbox::note(std::string text) {
    output_.notices.push_back({.text = std::move(text)});
}

void Outbox::noteOnce(const std::string& text) {
    constexpr std::size_t kMostNotes = 100;
    if (told_.size() < kMostNotes && told_.insert(text).second) {
        output_.notices.push_back({Notice::Kind::Note, std::string(Notice::kSetupTopic), text});
    }
}

void Outbox::raise(const std::string& topic, std::string text) {
    if (alarms_.insert(topic).second) {
        output_.notices.push_back({Notice::Kind::Alarm, topic, std::move(text)});
    }
}

void Outbox::clear(const std::string& topic, std::string text) {
    if (alarms_.erase(topic) > 0) {
        output_.notices.push_back({Notice::Kind::AllClear, topic, std::move(text)});
    }
}

Output Outbox::take() {
    return std::exchange(output_, {});
}

} // namespace cenote::devices
