#include "tests/fuzz/targets.h"

#include "core/formats/plausibility.h"
#include "tests/harness/scratch_folder.h"

namespace cenote::fuzz {

std::vector<Target> allTargets() {
    std::vector<Target> all(deviceTargets().begin(), deviceTargets().end());
    all.insert(all.end(), fileTargets().begin(), fileTargets().end());
    return all;
}

void expect(bool kept, const char* promise) {
    if (!kept) {
        throw std::logic_error(promise);
    }
}

void allowingRefusal(const std::function<void()>& parse) {
    try {
        parse();
    } catch (const Error& refusal) {
        expect(*refusal.what() != '\0', "a refusal names its cause");
    }
}

std::filesystem::path scratchFile(const std::string& name, std::string_view content) {
    static const tests::ScratchFolder folder;
    folder.write(name, content);
    return folder / name;
}

std::string contentOf(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

void drain(dive::Source& source) {
    Time latest = Time::min();
    while (const auto measurement = source.next()) {
        expect(formats::isPlausible(measurement->reading), "a reading is finite and within the limits");
        expect(std::exchange(latest, measurement->time) <= measurement->time, "measurements are in time order");
    }
}

dive::VehicleProfile sampleVehicle() {
    dive::VehicleProfile vehicle;
    vehicle.start.origin = GeoPoint{degrees(45), degrees(3)};
    vehicle.beams = {{.id = dive::BeamId{0}, .maxRange = 50}, {.id = dive::BeamId{1}, .maxRange = 50}};
    return vehicle;
}

std::vector<dive::Measurement> sampleMeasurements() {
    using namespace dive;
    std::vector<Measurement> measurements;
    for (int second = 0; second < 3; ++second) {
        for (const Reading& reading : std::initializer_list<Reading>{
                 WaterReading{1480}, AttitudeReading{{degrees(1), degrees(2), degrees(30)}}, DepthReading{4},
                 VelocityReading{{0.2, 0.1, 0}, true, 3, degrees(30)}, InertialReading{{0.1, 0.2, 0}},
                 OdometryReading{{0.2, 0, 0}, degrees(1)}, FixReading{{degrees(45), degrees(3)}},
                 StatusReading{false, 0.8, true, 0}, RangeReading{BeamId{0}, 7.5},
                 ScanReading{degrees(1.8 * second), 10, {0, 9, 200, 30}}, FeatureReading{20, degrees(5), TargetId{3}},
                 BeaconReading{TargetId{1}, 250}, ContactReading{30, degrees(-20), degrees(-15)}}) {
            measurements.push_back({timeAt(second), reading});
        }
    }
    return measurements;
}

} // namespace cenote::fuzz
