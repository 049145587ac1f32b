#pragma once

#include <span>
#include <string>

#include <Eigen/Core>
#include <nlohmann/json.hpp>

#include "core/dive/parameter.h"

/// The parts of JSON reports that more than one command writes.
namespace cenote::cli {

using Json = nlohmann::ordered_json;

/// Indented, and valid even if a file name in it is not UTF-8.
std::string toText(const Json& report);

Json toJson(const Eigen::Vector3d& vector);

/// A number, a switch or the name of a choice, as the declaration's kind says.
Json toJson(const dive::Declaration& declaration, double value);

template <class Owner>
Json valuesOf(const Owner& owner, std::span<const dive::Parameter<Owner>> parameters) {
    Json values;
    for (const auto& parameter : parameters) {
        values[std::string(parameter.key)] = toJson(parameter, parameter.get(owner));
    }
    return values;
}

} // namespace cenote::cli
