#pragma once

#include <span>
#include <string_view>

#include "core/dive/parameter.h"

namespace cenote::dive {

/// docs/methods.md says which suits what.
enum class Method { Auto, Grid, Scan, Ekf, Dsm, DsmMultipass, Cts, Beacon };

enum class Mode { DeadReckoning, Localize, Slam };

/// What limits the number of particles weighed at each ping.
enum class Budget { Count, Time, Kld };

/// How a ping is compared with a particle's map.
enum class Weighting { Planes, Range, Correlation };

/// How the beams of a scanning sonar are gathered into scans.
enum class ScanForming { Sliding, Whole, Uncorrected };

enum class Compaction { Lossless, Fuzzy, Thresholded };

/// How to navigate. settingParameters() gives each field's meaning, unit and limits.
struct Settings {
    Method method = Method::Auto;
    Mode mode = Mode::Slam;
    bool automaticMode = true;
    Budget budget = Budget::Count;
    int particles = 200;
    double budgetMs = 200;
    int minParticles = 50;
    int maxParticles = 5000;
    double kldError = 0.05;
    int memoryMb = 2048;
    int maxMaps = 0;
    double resolution = 0;
    Weighting weighting = Weighting::Planes;
    ScanForming scanForming = ScanForming::Sliding;
    Compaction compaction = Compaction::Lossless;
    double submapSize = 0;
    bool useFixes = true;
    int seed = 1;
    int threads = 0;

    bool operator==(const Settings&) const = default;
};

std::span<const Parameter<Settings>> settingParameters();

/// Sets one value from text, as `--set KEY=VALUE` does. Throws an Error for an unknown key or a value out of range.
void assign(Settings& settings, std::string_view key, std::string_view text);

/// Throws an Error unless every value is in range and they agree with each other.
void validate(const Settings& settings);

/// As written on the command line and in live.csv.
std::string_view nameOf(Mode mode);
std::string_view nameOf(Method method);

} // namespace cenote::dive
