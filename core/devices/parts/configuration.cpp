#include "core/devices/parts/configuration.h"

#include <fmt/format.h>

#include "core/foundation/text.h"

namespace cenote::devices {
namespace {

using ValueKind = dive::Declaration::Kind;

enum class Usage { Automatic, Always, Never };

} // namespace

Option realOption(dive::Declaration declaration, double defaultValue) {
    return {std::move(declaration), defaultValue};
}

Option wholeOption(dive::Declaration declaration, int defaultValue) {
    declaration.kind = ValueKind::Integer;
    return {std::move(declaration), static_cast<double>(defaultValue)};
}

Option switchOption(std::string_view key, std::string_view label, std::string_view help, bool defaultValue) {
    return {{.key = key, .label = label, .help = help, .kind = ValueKind::Switch}, defaultValue ? 1.0 : 0.0};
}

Option choiceOption(std::string_view key, std::string_view label, std::string_view help,
                    std::vector<std::string_view> choices) {
    const auto last = static_cast<double>(choices.size() - 1);
    return {{key, label, "", 0, last, help, std::move(choices), ValueKind::Choice}, 0};
}

Option sourceOption(std::string_view key, std::string_view label, std::string_view help) {
    return choiceOption(key, label, help, {"auto", "true", "false"});
}

Option attitudeOption() {
    return sourceOption("attitude", "Attitude", "Use its attitude; auto does unless the profile has a better source.");
}

Option depthOption() {
    return sourceOption("depth", "Depth", "Use its pressure; auto does unless the profile has a better source.");
}

Option confidenceOption() {
    return wholeOption({"min_confidence", "Least confidence", "%", 0, 100, "A range of less counts as no echo."}, 50);
}

Option timeoutOption(double seconds) {
    return realOption({"timeout", "Time-out", "s", 0.5, 600, "A longer silence is an alarm."}, seconds);
}

std::vector<Option> joined(std::vector<Option> first, const std::vector<Option>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Configuration::Configuration(const DriverKind& kind, const dive::VehicleProfile::Device& entry,
                             const dive::VehicleProfile& vehicle, Warnings& warnings)
    : vehicle_(&vehicle), onSerialLine_(entry.link.starts_with("serial:")) {
    std::vector<std::string_view> keys;
    for (const Option& option : kind.options) {
        values_[option.key] = option.defaultValue;
        keys.push_back(option.key);
    }
    for (const auto& [key, text] : entry.options) {
        const auto option = std::ranges::find(kind.options, key, &Option::key);
        if (option == kind.options.end()) {
            warnings.push_back(fmt::format("the {} driver has no option {}; it has {}", kind.name, excerpt(key),
                                           fmt::join(keys, ", ")));
        } else {
            values_[option->key] = option->parse(text);
        }
    }
}

bool Configuration::supplies(std::string_view key, std::initializer_list<std::string_view> better) const {
    const auto isBetter = [&](const dive::VehicleProfile::Device& device) {
        const auto choice = device.options.find(std::string(key));
        const bool declines = choice != device.options.end() && folded(choice->second) == "false";
        return !declines && std::ranges::count(better, folded(device.driver)) > 0;
    };
    const auto usage = static_cast<Usage>(get<int>(key));
    return usage == Usage::Always || (usage == Usage::Automatic && std::ranges::none_of(vehicle_->devices, isBetter));
}

bool Configuration::hasBeam(dive::BeamId beam) const {
    return std::ranges::count(vehicle_->beams, beam, &dive::PencilBeam::id) > 0;
}

} // namespace cenote::devices
