#pragma once

#include "core/devices/parts/configuration.h"

/// What the scanning sonars' drivers share.
namespace cenote::devices {

struct RangeLimits {
    double least = 0;
    double most = 0;
};

inline constexpr double kNarrowestSector = 10; ///< Degrees.

inline std::vector<Option> sonarOptions(RangeLimits limits) {
    const dive::SonarSetup usual;
    return {realOption({"range", "Range", "m", limits.least, limits.most, "At the start."}, usual.range),
            realOption({"sector", "Sector", "deg", kNarrowestSector, 360, "At the start, centred ahead."}, 360),
            realOption({"gain", "Gain", "", 0, 1, "At the start."}, usual.gain),
            switchOption("mirror", "Mirror", "Swaps port and starboard, if the picture is a mirror image.", false)};
}

inline dive::SonarSetup firstSetup(const Configuration& configuration) {
    return {configuration.get("range"), degrees(configuration.get("sector")), configuration.get("gain")};
}

/// The nearest that the device can do to a command. None if that is no SonarSetup, or holds something that is no
/// number.
inline std::optional<dive::SonarSetup> setupFrom(const dive::Command& command, RangeLimits limits) {
    const auto* wanted = std::get_if<dive::SonarSetup>(&command);
    if (wanted == nullptr || std::isnan(wanted->range + wanted->sector.radians() + wanted->gain)) {
        return std::nullopt;
    }
    return dive::SonarSetup{std::clamp(wanted->range, limits.least, limits.most),
                            std::clamp(wanted->sector, degrees(kNarrowestSector), degrees(360)),
                            std::clamp(wanted->gain, 0.0, 1.0)};
}

} // namespace cenote::devices
