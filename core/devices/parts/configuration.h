#pragma once

#include <initializer_list>
#include <map>

#include "core/devices/driver.h"

namespace cenote::devices {

using Option = DriverKind::Option;

Option realOption(dive::Declaration declaration, double defaultValue);
Option wholeOption(dive::Declaration declaration, int defaultValue);
Option switchOption(std::string_view key, std::string_view label, std::string_view help, bool defaultValue);

/// The first choice is the default.
Option choiceOption(std::string_view key, std::string_view label, std::string_view help,
                    std::vector<std::string_view> choices);

/// Whether to use a quantity that several devices may measure: "auto", "true" or "false".
Option sourceOption(std::string_view key, std::string_view label, std::string_view help);

Option attitudeOption();
Option depthOption();
Option confidenceOption();

/// How long a silence is borne, which every driver declares.
Option timeoutOption(double seconds);

std::vector<Option> joined(std::vector<Option> first, const std::vector<Option>& second);

/// A [[device]] entry, checked against its driver's options. It borrows the profile, so a driver keeps no copy.
class Configuration {
public:
    /// Adds a warning for each unknown option. Throws an Error for a value that is not allowed.
    Configuration(const DriverKind& kind, const dive::VehicleProfile::Device& entry,
                  const dive::VehicleProfile& vehicle, Warnings& warnings);

    [[nodiscard]] const dive::VehicleProfile& vehicle() const { return *vehicle_; }
    [[nodiscard]] bool onSerialLine() const { return onSerialLine_; }

    /// `key` must have been declared. A choice is given as its index.
    template <class Value = double>
    [[nodiscard]] Value get(std::string_view key) const {
        return static_cast<Value>(values_.at(key));
    }

    /// Answers a sourceOption(). Left to "auto", it is used unless the profile has one of the `better` drivers.
    [[nodiscard]] bool supplies(std::string_view key, std::initializer_list<std::string_view> better) const;

    /// Whether the profile has this pencil beam.
    [[nodiscard]] bool hasBeam(dive::BeamId beam) const;

private:
    const dive::VehicleProfile* vehicle_;
    bool onSerialLine_;
    std::map<std::string_view, double> values_;
};

} // namespace cenote::devices
