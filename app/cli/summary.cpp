#include "app/cli/summary.h"

#include <fstream>

#include "app/cli/json.h"
#include "core/navigation/lost_stretches.h"

namespace cenote::cli {
namespace {

using Topic = navigation::Event::Topic;

const char* topicName(Topic topic) {
    switch (topic) {
    case Topic::Mode:
        return "mode";
    case Topic::Position:
        return "position";
    case Topic::Sensor:
        return "sensor";
    case Topic::Budget:
        return "budget";
    case Topic::Control:
        return "control";
    case Topic::Device:
        return "device";
    case Topic::Input:
        break;
    }
    return "input";
}

Json eventList(const History<navigation::Event>& events) {
    Json list = Json::array();
    for (const auto& [time, topic, severity, text] : events.all()) {
        list.push_back({{"time", toSeconds(time)},
                        {"topic", topicName(topic)},
                        {"severity", severity == navigation::Event::Severity::Warning ? "warning" : "note"},
                        {"text", text}});
    }
    return list;
}

Json lostList(const History<navigation::Estimate>& track) {
    Json list = Json::array();
    for (const auto& [from, to] : lostStretchesOf(track)) {
        list.push_back({{"from", toSeconds(from)}, {"to", toSeconds(to)}});
    }
    return list;
}

Json calibrationReport(const navigation::Calibration& calibration) {
    return {{"velocity_scale", calibration.scale},
            {"velocity_scale_sigma", calibration.scaleSigma},
            {"velocity_alignment", calibration.alignment.degrees()},
            {"velocity_alignment_sigma", calibration.alignmentSigma.degrees()},
            {"velocity_bias", toJson(calibration.bias)},
            {"velocity_bias_sigma", calibration.biasSigma},
            {"sonar_delay", calibration.sonarDelaySigma ? Json(calibration.sonarDelay) : Json()},
            {"sonar_delay_sigma", calibration.sonarDelaySigma ? Json(*calibration.sonarDelaySigma) : Json()}};
}

} // namespace

/// getrusage() will not do: its figure includes the memory of the program that started this one.
double peakMemoryMb() {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") {
            status >> kilobytes;
        }
    }
    return kilobytes / 1024;
}

std::string summarise(const Mapping& mapping, double wallSeconds) {
    const navigation::Snapshot& last = mapping.last;
    return toText({{"version", CENOTE_VERSION},
                   {"dive", mapping.dive.name},
                   {"method", nameOf(mapping.last.method)},
                   {"settings", valuesOf(last.settings, dive::settingParameters())},
                   {"seed", last.settings.seed},
                   {"warnings", mapping.warnings},
                   {"dive_seconds", toSeconds(mapping.dive.end - mapping.dive.start)},
                   {"wall_seconds", wallSeconds},
                   {"peak_memory_mb", peakMemoryMb()},
                   {"pings", last.pings},
                   {"resolution", mapping.site.grid.resolution()},
                   {"bytes_before_compaction", mapping.bytesBeforeCompaction},
                   {"bytes_after_compaction", mapping.site.grid.bytes()},
                   {"calibration", calibrationReport(last.calibration)},
                   {"lost", lostList(last.track)},
                   {"events", eventList(last.events)}});
}

} // namespace cenote::cli
