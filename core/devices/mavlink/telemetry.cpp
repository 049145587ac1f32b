#include "core/devices/mavlink/telemetry.h"

#include <utility>

#include <fmt/format.h>

#include "core/devices/wire/lines.h"

namespace cenote::devices::mavlink {

std::vector<Option> Telemetry::options() {
    // clang-format off
    return joined({
        attitudeOption(), depthOption(),
        sourceOption("velocity", "Velocity", "Use its filter's velocity; auto does unless the profile has a DVL."),
        switchOption("fixes", "Fixes", "Use its GPS or USBL positions.", true),
        wholeOption({"first_beam", "First beam", "", 0, 1e6, "The id of the [[beam]] for DISTANCE_SENSOR 0."}, 0),
        confidenceOption()}, DepthGauge::options());
    // clang-format on
}

Telemetry::Telemetry(const Configuration& configuration)
    : givesAttitude_(configuration.supplies("attitude", {"vectornav"})),
      givesDepth_(configuration.supplies("depth", {"digiquartz"})),
      // A filter that is fed our pose would hand our own estimate back as a measurement.
      givesVelocity_(configuration.supplies("velocity", {"waterlinked", "rdi"}) &&
                     !configuration.get<bool>("send_pose")),
      givesFixes_(configuration.get<bool>("fixes")),
      firstBeam_(configuration.get<int>("first_beam")),
      leastConfidence_(configuration.get<int>("min_confidence")),
      gauge_(configuration) {
    for (const dive::PencilBeam& beam : configuration.vehicle().beams) {
        beams_[beam.id] = {};
    }
}

std::vector<std::pair<U32, float>> Telemetry::wanted() const {
    std::vector<std::pair<U32, float>> rates{{AttitudeReport::kDefinition.id, 20}, {SysStatus::kDefinition.id, 2}};
    const auto add = [&](bool used, const Definition& message, float hertz) {
        if (used) {
            rates.emplace_back(message.id, hertz);
        }
    };
    add(givesDepth_, ScaledPressure2::kDefinition, 10);
    add(givesVelocity_, LocalPositionNed::kDefinition, 5);
    add(givesFixes_, GpsRawInt::kDefinition, 2);
    add(!beams_.empty(), DistanceSensor::kDefinition, 10);
    return rates;
}

Use Telemetry::read(const Frame& frame, Outbox& out) {
    if (const auto report = frame.as<AttitudeReport>()) {
        const Duration age = ageOf(report->milliseconds, out);
        const Attitude attitude{radians(report->roll), radians(report->pitch), radians(report->yaw)};
        return givesAttitude_ ? out.deliver(dive::AttitudeReading{attitude}, age) : Use::Skipped;
    }
    if (const auto report = frame.as<ScaledPressure2>(); report && givesDepth_) {
        return gauge_.deliver(100.0 * report->hectopascals, out, ageOf(report->milliseconds, out));
    }
    if (const auto report = frame.as<LocalPositionNed>(); report && givesVelocity_) {
        const auto [north, east, down] = report->velocity;
        return out.deliver(dive::InertialReading{{north, east, down}}, ageOf(report->milliseconds, out));
    }
    if (const auto gps = frame.as<GpsRawInt>(); gps && givesFixes_) {
        return readFix(*gps, out);
    }
    if (const auto heartbeat = frame.as<Heartbeat>()) {
        return readHeartbeat(*heartbeat, out);
    }
    if (const auto status = frame.as<SysStatus>()) {
        return readStatus(*status, out);
    }
    const auto text = frame.as<StatusText>();
    return text ? readText(*text, out) : Use::Skipped;
}

Use Telemetry::readRange(const DistanceSensor& sensor, const Frame& frame, Outbox& out) {
    const auto found = beams_.find(dive::BeamId{firstBeam_ + sensor.id});
    if (found == beams_.end()) {
        out.noteOnce("Some of its ranges are left out, because the profile has no [[beam]] with their id.");
        return Use::Skipped;
    }
    Beam& beam = found->second;
    if (beam.sender && beam.sender != frame.sender && out.now() - beam.heard < 3s) {
        return Use::Skipped;
    }
    // A quality of zero means unknown, but a sender that does rate its ranges means no confidence by it.
    const bool rates = sensor.quality > 0 || frame.rescued || (beam.sender == frame.sender && beam.ratesItself);
    beam = {frame.sender, out.now(), rates};
    if (sensor.distance < sensor.least) {
        return Use::Skipped;
    }
    const bool echoed = sensor.distance <= sensor.most && (!rates || sensor.quality >= std::max(leastConfidence_, 2));
    return out.deliver(
        dive::RangeReading{found->first, echoed ? std::optional(sensor.distance / 100.0) : std::nullopt});
}

void Telemetry::serve(const Request& request, Outbox& out) {
    if (givesDepth_) {
        gauge_.serve(request, out);
    }
}

Duration Telemetry::ageOf(U32 milliseconds, Outbox& out) {
    if (milliseconds + U64{2000} < std::exchange(uptime_, milliseconds)) {
        ++restarts_;
        out.note("The autopilot has restarted.");
        status_.leak = false;
        out.clear("leak", "The leak is no longer reported.");
    }
    return clock_.ageOf(std::chrono::milliseconds(milliseconds), out.now());
}

Use Telemetry::readHeartbeat(const Heartbeat& heartbeat, Outbox& out) {
    if (heartbeat.status == Heartbeat::kCritical) {
        out.raise("failsafe", "One of the autopilot's own failsafes is active.");
    } else {
        out.clear("failsafe", "The autopilot's failsafe has ended.");
    }
    status_.armed = (heartbeat.flags & Heartbeat::kArmed) != 0;
    return out.deliver(status_);
}

Use Telemetry::readStatus(const SysStatus& status, Outbox& out) {
    constexpr std::array kSensors{"gyroscope", "accelerometer", "compass", "pressure sensor"};
    for (std::size_t bit = 0; bit < kSensors.size(); ++bit) {
        if (((status.enabled & ~status.healthy) >> bit & 1U) != 0) {
            out.raise(kSensors[bit], fmt::format("The autopilot's {} is faulty.", kSensors[bit]));
        } else {
            out.clear(kSensors[bit], fmt::format("The autopilot's {} is sound again.", kSensors[bit]));
        }
    }
    const bool known = status.batteryPercent >= 0 && status.batteryPercent <= 100;
    status_.battery = known ? std::optional(status.batteryPercent / 100.0) : std::nullopt;
    return Use::Used;
}

Use Telemetry::readText(const StatusText& status, Outbox& out) {
    constexpr U8 kDebugging = 7;
    const std::string_view chunk = fromText(status.text);
    text_ = printable((status.chunk == 0 ? "" : text_) + std::string(chunk)) + (chunk.ends_with(' ') ? " " : "");
    if (status.id != 0 && chunk.size() == status.text.size()) {
        return Use::Used;
    }
    const std::string text = printable(std::exchange(text_, {}));
    // Water does not leave by itself, so a leak stands until the autopilot restarts.
    if (text.starts_with("Leak Detected")) {
        out.raise("leak", "The vehicle is leaking.");
        status_.leak = true;
        return out.deliver(status_);
    }
    if (status.severity < kDebugging && !text.empty()) {
        out.note(text);
    }
    return Use::Used;
}

Use Telemetry::readFix(const GpsRawInt& gps, Outbox& out) {
    constexpr U8 kLeastFix = 2;
    // The last fix is repeated until there is another.
    const bool repeated = std::exchange(lastFix_, gps.microseconds) == gps.microseconds && gps.microseconds != 0;
    if (gps.fixType < kLeastFix || repeated || (gps.latitude == 0 && gps.longitude == 0)) {
        return Use::Skipped;
    }
    return out.deliver(
        dive::FixReading{{degrees(gps.latitude * kDegreesPerUnit), degrees(gps.longitude * kDegreesPerUnit)}});
}

} // namespace cenote::devices::mavlink
