#include <Eigen/Geometry>

#include "core/devices/mavlink/frames.h"
#include "core/formats/imports/device_log.h"
#include "core/formats/imports/imports.h"

namespace cenote::formats {
namespace {

namespace mavlink = devices::mavlink;

constexpr std::size_t kTimeSize = 8;

devices::U64 microsecondsOf(std::string_view record) {
    return devices::bigEndianAt<devices::U64>(record, 0);
}

/// A record is the logging computer's time and one frame.
devices::Verdict examineTelemetry(std::string_view bytes) {
    constexpr devices::U64 kYear2100 = 4'102'444'800'000'000;
    if (microsecondsOf(bytes) > kYear2100) {
        return devices::kJunk;
    }
    if (bytes.size() <= kTimeSize) {
        return devices::kPartial;
    }
    devices::Verdict verdict = mavlink::examine(bytes.substr(kTimeSize));
    verdict.size += verdict.kind == devices::Verdict::Kind::Whole ? kTimeSize : 0;
    return verdict;
}

std::string_view frameIn(std::string_view record) {
    return record.substr(kTimeSize);
}

constexpr LogSyntax kTelemetrySyntax{examineTelemetry, frameIn};

/// None for the orientations that no rangefinder on an ROV has.
std::optional<dive::PencilBeam> beamOf(const mavlink::DistanceSensor& sensor, int firstBeam) {
    constexpr int kLevelOrientations = 8;
    constexpr int kUp = 24;
    constexpr int kDown = 25;
    constexpr int kCustom = 100;
    const double width = sensor.fieldOfView[0];
    dive::PencilBeam beam{.id = dive::BeamId{firstBeam + sensor.id},
                          .width = width > 0.001 && width < 1.5 ? radians(width) : degrees(25),
                          .maxRange = std::max(sensor.most / 100.0, 1.0)};
    const auto [w, x, y, z] = sensor.quaternion;
    if (sensor.orientation < kLevelOrientations) {
        beam.azimuth = degrees(45.0 * sensor.orientation);
    } else if (sensor.orientation == kUp || sensor.orientation == kDown) {
        beam.elevation = degrees(sensor.orientation == kUp ? 90 : -90);
    } else if (const Eigen::Quaterniond turn(w, x, y, z);
               sensor.orientation == kCustom && std::abs(turn.norm() - 1) < 0.01) {
        const Eigen::Vector3d axis = turn.normalized() * Eigen::Vector3d::UnitX();
        beam.azimuth = radians(std::atan2(axis.y(), axis.x()));
        beam.elevation = radians(std::atan2(-axis.z(), axis.head<2>().norm()));
    } else {
        return std::nullopt;
    }
    return beam;
}

Log openTelemetryLog(const LogRequest& request) {
    DeviceLog log(request, "mavlink", kTelemetrySyntax);
    const auto firstBeam = static_cast<int>(log.option("first_beam"));
    log.survey([&](std::string_view record) {
        const mavlink::Frame frame = mavlink::frameOf(frameIn(record));
        if (const auto heartbeat = frame.as<mavlink::Heartbeat>();
            heartbeat && heartbeat->autopilot != mavlink::Heartbeat::kNoAutopilot && frame.sender.system != 0) {
            log.assumeOption("vehicle", std::to_string(frame.sender.system));
        }
        const auto sensor = frame.as<mavlink::DistanceSensor>();
        if (const auto beam = sensor ? beamOf(*sensor, firstBeam) : std::nullopt) {
            log.assumeBeam(*beam, "as its messages say");
        }
        return Time(Duration(microsecondsOf(record)));
    });
    return {log.open()};
}

bool isTelemetryLog(std::string_view head) {
    const auto isKnown = [](std::string_view record) { return mavlink::frameOf(frameIn(record)).known; };
    return countRecords(head, kTelemetrySyntax, isKnown) > 1;
}

} // namespace

LogFormat telemetryLogFormat() {
    return {"MAVLink telemetry log", isTelemetryLog, openTelemetryLog, "mavlink"};
}

} // namespace cenote::formats
