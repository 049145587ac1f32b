#include "core/dive/settings.h"

#include <limits>

#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/text.h"

namespace cenote::dive {
namespace {

constexpr double kMostParticles = 100'000;

} // namespace

std::span<const Parameter<Settings>> settingParameters() {
    // clang-format off
    static const std::vector<Parameter<Settings>> parameters{
        {&Settings::method, {.key = "method", .label = "Method",
            .help = "The estimator; auto picks it by the sensors present. A change holds from the next run.",
            .choices = {"auto", "grid", "scan", "ekf", "dsm", "dsm-multipass", "cts", "beacon"}}},
        {&Settings::mode, {.key = "mode", .label = "Mode",
            .help = "Navigate by the motion sensors alone, localize on a prior map, or build the map on the way.",
            .choices = {"dead-reckoning", "localize", "slam"}}},
        {&Settings::automaticMode, {.key = "automatic_mode", .label = "Automatic mode",
            .help = "Drop to localization or dead reckoning when sensors fail, and return when they recover."}},
        {&Settings::budget, {.key = "budget", .label = "Budget",
            .help = "What sets the number of particles: a fixed count, the time for a ping, or the spread of the "
                    "cloud (KLD sampling).",
            .choices = {"count", "time", "kld"}}},
        {&Settings::particles, {"particles", "Particles", "", 1, kMostParticles,
            "The number of particles under the count budget."}},
        {&Settings::budgetMs, {"budget_ms", "Time for a ping", "ms", 1, 60'000,
            "The time that one ping may take under the time and kld budgets."}},
        {&Settings::minParticles, {"min_particles", "Fewest particles", "", 1, kMostParticles,
            "The smallest pool under the time and kld budgets; it may not be above the largest."}},
        {&Settings::maxParticles, {"max_particles", "Most particles", "", 1, kMostParticles,
            "The largest pool under the time and kld budgets."}},
        {&Settings::kldError, {"kld_error", "KLD error", "", 0.001, 1,
            "How far the particles may diverge from the true distribution under the kld budget; less takes more "
            "particles."}},
        {&Settings::memoryMb, {"memory_mb", "Map memory", "MB", 1, 1'048'576,
            "The memory for maps; past it the filter keeps fewer maps, and then coarser cells."}},
        {&Settings::maxMaps, {"max_maps", "Most maps", "", 0, kMostParticles,
            "The number of distinct maps among the particles: 0 picks about the square root of their count, and as "
            "many as the particles gives each its own."}},
        {&Settings::resolution, {.key = "resolution", .label = "Resolution", .unit = "m", .maximum = 50,
            .help = "The side of a map cell; 0 picks it from the range noise and the ranges seen.",
            .smallestPositive = 0.01}},
        {&Settings::weighting, {.key = "weighting", .label = "Weighting",
            .help = "How a ping is compared with a map: by its distance from the wall's local planes, by the ranges "
                    "of rays cast in the map, or by the evidence where its echoes fall.",
            .choices = {"planes", "range", "correlation"}}},
        {&Settings::scanForming, {.key = "scan_forming", .label = "Scan forming",
            .help = "How a scanning sonar's beams are matched: each second with the turn before them, once a turn, or "
                    "once a turn as if the vehicle had been still.",
            .choices = {"sliding", "whole", "uncorrected"}}},
        {&Settings::compaction, {.key = "compaction", .label = "Compaction",
            .help = "How the saved map is made smaller: with no loss, by merging nearly equal evidence, or by keeping "
                    "only wall, water and unknown.",
            .choices = {"lossless", "fuzzy", "thresholded"}}},
        {&Settings::submapSize, {.key = "submap_size", .label = "Submap size", .unit = "m", .maximum = 100'000,
            .help = "How far across a submap of dsm or cts is; 0 makes it twice the sonar's reach.",
            .smallestPositive = 1}},
        {&Settings::useFixes, {.key = "use_fixes", .label = "Use fixes",
            .help = "Correct the position with GPS or USBL fixes, where the dive has them."}},
        {&Settings::seed, {"seed", "Seed", "", 0, std::numeric_limits<int>::max(),
            "Picks the filter's random numbers; except under a time limit, one seed always gives one result."}},
        {&Settings::threads, {"threads", "Threads", "", 0, 1024,
            "The number of threads for the filter; 0 uses every core."}},
    };
    // clang-format on
    return parameters;
}

void assign(Settings& settings, std::string_view key, std::string_view text) {
    std::vector<std::string_view> keys;
    for (const auto& parameter : settingParameters()) {
        if (folded(parameter.key) == folded(key)) {
            parameter.set(settings, parameter.parse(text));
            return;
        }
        keys.push_back(parameter.key);
    }
    throw Error(fmt::format("there is no setting {}; the settings are {}", excerpt(key), fmt::join(keys, ", ")));
}

void validate(const Settings& settings) {
    for (const auto& parameter : settingParameters()) {
        parameter.check(parameter.get(settings));
    }
    if (settings.minParticles > settings.maxParticles) {
        throw Error(fmt::format("min_particles ({}) must not be above max_particles ({})", settings.minParticles,
                                settings.maxParticles));
    }
}

std::string_view nameOf(Mode mode) {
    return findParameter(settingParameters(), "mode")->choices.at(static_cast<std::size_t>(mode));
}

std::string_view nameOf(Method method) {
    return findParameter(settingParameters(), "method")->choices.at(static_cast<std::size_t>(method));
}

} // namespace cenote::dive
