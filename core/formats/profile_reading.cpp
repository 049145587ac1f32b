#include <fmt/format.h>

#include "core/formats/profile_file.h"
#include "core/formats/toml_reader.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

using dive::Declaration;
using dive::VehicleProfile;

constexpr double kLargestVehicle = 100;

/// The value of the key that ends the declaration's own: "width" for "beam.width".
double requiredIn(TomlReader& reader, const toml::table& entry, const Declaration& declaration) {
    return reader.value(reader.require(entry, declaration.key.substr(declaration.key.find('.') + 1)), declaration);
}

int idIn(TomlReader& reader, const toml::table& entry, std::string_view key) {
    return static_cast<int>(
        requiredIn(reader, entry, {.key = key, .maximum = 1e9, .kind = Declaration::Kind::Integer}));
}

std::optional<GeoPoint> takeOrigin(TomlReader& reader) {
    const toml::node* latitude = reader.take(reader.section("start"), "latitude");
    const toml::node* longitude = reader.take(reader.section("start"), "longitude");
    if (latitude == nullptr && longitude == nullptr) {
        return std::nullopt;
    }
    if (latitude == nullptr || longitude == nullptr) {
        reader.fail(latitude != nullptr ? *latitude : *longitude,
                    "start.latitude and start.longitude must be given together");
    }
    return GeoPoint{degrees(reader.value(*latitude, {"start.latitude", "", "deg", -90, 90})),
                    degrees(reader.value(*longitude, {"start.longitude", "", "deg", -180, 360}))};
}

Mounting takeMounting(TomlReader& reader, std::string_view sensor) {
    Mounting result;
    if (const toml::node* node = reader.take(reader.section(sensor), "position")) {
        result.position = BodyVector(reader.triple(*node, fmt::format("{}.position", sensor), "m", kLargestVehicle));
    }
    if (const toml::node* node = reader.take(reader.section(sensor), "rotation")) {
        const Eigen::Vector3d turn = reader.triple(*node, fmt::format("{}.rotation", sensor), "deg", 360);
        result.attitude = {degrees(turn.x()), degrees(turn.y()), degrees(turn.z())};
    }
    return result;
}

dive::Thruster takeThruster(TomlReader& reader, const toml::table& entry) {
    const toml::node& direction = reader.require(entry, "direction");
    const Eigen::Vector3d push = reader.triple(direction, "thruster.direction", "", kLargestVehicle);
    if (push.isZero()) {
        reader.fail(direction, "thruster.direction must not be [0, 0, 0]");
    }
    return {BodyVector(reader.triple(reader.require(entry, "position"), "thruster.position", "m", kLargestVehicle)),
            BodyVector(push.normalized()), requiredIn(reader, entry, {"thruster.max_thrust", "", "N", 0.01, 1e5})};
}

dive::PencilBeam takeBeam(TomlReader& reader, const toml::table& entry) {
    const toml::node* position = reader.take(&entry, "position");
    return {.id = dive::BeamId{idIn(reader, entry, "beam.id")},
            .position = position != nullptr
                            ? BodyVector(reader.triple(*position, "beam.position", "m", kLargestVehicle))
                            : BodyVector(),
            .azimuth = degrees(requiredIn(reader, entry, {"beam.azimuth", "", "deg", -360, 360})),
            .elevation = degrees(requiredIn(reader, entry, {"beam.elevation", "", "deg", -180, 180})),
            .width = degrees(requiredIn(reader, entry, {"beam.width", "", "deg", 0, 120})),
            .maxRange = requiredIn(reader, entry, {"beam.max_range", "", "m", 0.01, 20'000})};
}

VehicleProfile::Device takeDevice(TomlReader& reader, const toml::table& entry) {
    VehicleProfile::Device device{reader.text(entry, "driver"), reader.text(entry, "link")};
    for (const auto& [name, node] : entry) {
        if (const auto typed = TomlReader::typed(node); typed && !reader.wasTaken(node)) {
            reader.take(&entry, name.str());
            device.options.emplace(name.str(), *typed);
        }
    }
    return device;
}

VehicleProfile takeProfile(TomlReader reader, Warnings& warnings) {
    reader.takeVersion("profile", 1);
    VehicleProfile profile;
    reader.takeAll(dive::profileParameters(), profile);
    profile.start.origin = takeOrigin(reader);
    for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
        profile.*sensor.mounting = takeMounting(reader, sensor.key);
    }
    for (const toml::table* entry : reader.entries("thruster")) {
        profile.thrusters.push_back(takeThruster(reader, *entry));
    }
    for (const toml::table* entry : reader.entries("beam")) {
        const dive::PencilBeam beam = takeBeam(reader, *entry);
        if (std::ranges::count(profile.beams, beam.id, &dive::PencilBeam::id) > 0) {
            reader.fail(*entry, fmt::format("beam {} is described twice", static_cast<int>(beam.id)));
        }
        profile.beams.push_back(beam);
    }
    for (const toml::table* entry : reader.entries("beacon")) {
        const dive::TargetId id{idIn(reader, *entry, "beacon.id")};
        if (std::ranges::count(profile.beacons, id, &VehicleProfile::SurveyedBeacon::id) > 0) {
            reader.fail(*entry, fmt::format("beacon {} is described twice", static_cast<int>(id)));
        }
        profile.beacons.push_back({id, WorldVector(reader.triple(reader.require(*entry, "position"), "beacon.position",
                                                                 "m", dive::kFarthest))});
    }
    for (const toml::table* entry : reader.entries("device")) {
        profile.devices.push_back(takeDevice(reader, *entry));
    }
    reader.reportUnknown(warnings);
    return profile;
}

} // namespace

VehicleProfile readProfile(const std::filesystem::path& path, Warnings& warnings) {
    return takeProfile({path, readToml(path, warnings)}, warnings);
}

VehicleProfile parseProfile(std::string_view text, const std::string& name, Warnings& warnings) {
    return takeProfile({name, parseToml(text, name)}, warnings);
}

} // namespace cenote::formats
