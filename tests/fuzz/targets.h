#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/dive/source.h"

/// What the fuzzer runs. docs/contributing.md says how to run it.
namespace cenote::fuzz {

/// A family of parsers. Each input is given to all of them.
struct Target {
    std::string_view name;

    /// May refuse the input with an Error, which it catches. Anything else that it throws is a fault.
    void (*run)(std::string_view input);
    std::vector<std::string> (*seeds)();
};

std::span<const Target> deviceTargets();
std::span<const Target> fileTargets();
std::vector<Target> allTargets();

/// Throws std::logic_error, which no parser catches, unless the promise is kept.
void expect(bool kept, const char* promise);

/// Runs `parse`, which is allowed to refuse its input.
void allowingRefusal(const std::function<void()>& parse);

/// Writes a file in a folder that is this process's own.
std::filesystem::path scratchFile(const std::string& name, std::string_view content);
std::string contentOf(const std::filesystem::path& path);

/// Plays a source to its end, and expects plausible measurements in time order.
void drain(dive::Source& source);

/// A vehicle with an origin and two beams, and a few seconds of every kind of reading from it.
dive::VehicleProfile sampleVehicle();
std::vector<dive::Measurement> sampleMeasurements();

} // namespace cenote::fuzz
