#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "core/formats/atomic_file.h"
#include "core/formats/profile_file.h"
#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

std::string tomlList(const Eigen::Vector3d& parts) {
    return fmt::format("[{:.12g}, {:.12g}, {:.12g}]", parts.x() + 0.0, parts.y() + 0.0, parts.z() + 0.0);
}

std::string tomlString(const std::string& text) {
    std::ostringstream stream;
    stream << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
    return stream.str();
}

std::string tomlKey(const std::string& key) {
    const bool bare =
        !key.empty() && key.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
    return bare ? key : tomlString(key);
}

/// Without quotes where it would be read back as the same text.
std::string tomlValue(const std::string& text) {
    const std::optional<double> number = parseNumber(text);
    return (number && fmt::to_string(*number) == text) || text == "true" || text == "false" ? text : tomlString(text);
}

std::string singleValues(const dive::VehicleProfile& profile) {
    std::string text;
    std::string_view section;
    for (const auto& parameter : dive::profileParameters()) {
        const std::size_t dot = parameter.key.find('.');
        if (section != parameter.key.substr(0, dot)) {
            section = parameter.key.substr(0, dot);
            text += fmt::format("{}[{}]\n", text.empty() ? "" : "\n", section);
            if (const auto& origin = profile.start.origin; origin && section == "start") {
                text += fmt::format("latitude = {:.12g}\nlongitude = {:.12g}\n", origin->latitude.degrees(),
                                    origin->longitude.degrees());
            }
        }
        const std::string value = parameter.format(parameter.get(profile));
        text += fmt::format("{} = {}{}{}\n", parameter.key.substr(dot + 1),
                            parameter.kind == dive::Declaration::Kind::Choice ? tomlString(value) : value,
                            parameter.unit.empty() ? "" : " # ", parameter.unit);
    }
    return text;
}

} // namespace

std::string profileText(const dive::VehicleProfile& profile) {
    std::string text = singleValues(profile);
    for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
        const auto& [position, turn] = profile.*sensor.mounting;
        text += fmt::format("\n[{}]\nposition = {} # forward, starboard, down\nrotation = {} # roll, pitch, yaw\n",
                            sensor.key, tomlList(position),
                            tomlList({turn.roll.degrees(), turn.pitch.degrees(), turn.yaw.degrees()}));
    }
    for (const auto& [id, position] : profile.beacons) {
        text += fmt::format("\n[[beacon]]\nid = {}\nposition = {}\n", static_cast<int>(id), tomlList(position));
    }
    for (const auto& [position, direction, maxThrust] : profile.thrusters) {
        text += fmt::format("\n[[thruster]]\nposition = {}\ndirection = {}\nmax_thrust = {:.12g} # N\n",
                            tomlList(position), tomlList(direction), maxThrust);
    }
    for (const dive::PencilBeam& beam : profile.beams) {
        text += fmt::format(
            "\n[[beam]]\nid = {}\nposition = {}\nazimuth = {:.12g}\nelevation = {:.12g}\n"
            "width = {:.12g}\nmax_range = {:.12g}\n",
            static_cast<int>(beam.id), tomlList(beam.position), beam.azimuth.degrees(), beam.elevation.degrees(),
            beam.width.degrees(), beam.maxRange);
    }
    for (const auto& [driver, link, options] : profile.devices) {
        text += fmt::format("\n[[device]]\ndriver = {}\nlink = {}\n", tomlString(driver), tomlString(link));
        for (const auto& [key, value] : options) {
            text += fmt::format("{} = {}\n", tomlKey(key), tomlValue(value));
        }
    }
    return text;
}

void writeProfile(const std::filesystem::path& path, const dive::VehicleProfile& profile) {
    writeFile(path, profileText(profile));
}

} // namespace cenote::formats
