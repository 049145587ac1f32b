#pragma once

#include <charconv>
#include <map>

#include "core/control/orders.h"
#include "core/dive/command.h"
#include "core/navigation/estimator.h"

/// Cenote's recordings: Protocol Buffers messages in an MCAP file. recording.proto says what each entry means.
namespace cenote::formats::recording {

inline constexpr int kVersion = 1;

/// The name of the metadata record that marks an MCAP file as a recording.
inline constexpr std::string_view kMetadataName = "cenote";

/// Values by their keys, as they would be typed.
using Values = std::map<std::string, std::string>;

struct NamedMap {
    std::string name;
    map::EvidenceGrid grid;
};

struct AlarmValues {
    Values values;
};

struct Setup {
    dive::Settings settings;
    AlarmValues alarms;
    std::optional<NamedMap> prior;
    std::optional<dive::VehicleProfile> vehicle;
};

/// The gap between hull and wall that the pilot has been asked to keep, if any.
struct WallGap {
    std::optional<double> clearance;
};

/// A map is a new prior.
using Request = std::variant<navigation::Request, AlarmValues, NamedMap, WallGap>;

struct Traffic {
    enum class Direction { Received, Sent };

    std::size_t device = 0; ///< Its place in the profile.
    Direction direction = Direction::Received;
    std::string bytes;
};

/// An order that goes past the pilot, such as "zero-depth".
struct Act {
    std::string name;
    dive::Plan plan;
};

struct Truth {
    Pose pose;
};

struct Progress {};

struct Gap {
    Time until;
};

struct Entry {
    using Content =
        std::variant<dive::Reading, Traffic, Setup, Request, navigation::ParticleCounts::Count, Progress,
                     navigation::Estimate, Truth, control::Order, Act, dive::Command, navigation::Event, Gap>;

    Time time;
    Content content;
};

/// With every digit, so that withValues() gives back the same.
template <class Owner>
Values valuesOf(const Owner& owner, std::span<const dive::Parameter<Owner>> parameters) {
    Values values;
    for (const auto& parameter : parameters) {
        const double value = parameter.get(owner);
        std::string text = parameter.format(value);
        if (parameter.kind == dive::Declaration::Kind::Real) {
            text.resize(32);
            text.resize(std::to_chars(text.data(), text.data() + text.size(), value).ptr - text.data());
        }
        values.emplace(parameter.key, std::move(text));
    }
    return values;
}

/// A value that is not there keeps what it has. Throws an Error for one that is not allowed.
template <class Owner>
Owner withValues(Owner owner, std::span<const dive::Parameter<Owner>> parameters, const Values& values) {
    for (const auto& parameter : parameters) {
        if (const auto found = values.find(std::string(parameter.key)); found != values.end()) {
            parameter.set(owner, parameter.parse(found->second));
        }
    }
    return owner;
}

} // namespace cenote::formats::recording
