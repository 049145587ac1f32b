#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "core/formats/atomic_file.h"
#include "core/formats/profile_file.h"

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
        text += fmt::format("{} = {}{}{}\n", parameter.key.substr(dot + 1), parameter.format(parameter.get(profile)),
                            parameter.unit.empty() ? "" : " # ", parameter.unit);
    }
    return text;
}

} // namespace

void writeProfile(const std::filesystem::path& path, const dive::VehicleProfile& profile) {
    std::string text = singleValues(profile);
    for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
        const auto& [position, turn] = profile.*sensor.mounting;
        text += fmt::format("\n[{}]\nposition = {} # forward, starboard, down\nrotation = {} # roll, pitch, yaw\n",
                            sensor.key, tomlList(position),
                            tomlList({turn.roll.degrees(), turn.pitch.degrees(), turn.yaw.degrees()}));
    }
    for (const auto& [id, position] : profile.beacons) {
        text += fmt::format("\n[[beacon]]\nid = {}\nposition = {}\n", id, tomlList(position));
    }
    for (const auto& [driver, link] : profile.devices) {
        text += fmt::format("\n[[device]]\ndriver = {}\nlink = {}\n", tomlString(driver), tomlString(link));
    }
    writeFile(path, text);
}

} // namespace cenote::formats
