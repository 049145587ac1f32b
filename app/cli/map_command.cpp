#include <map>

#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/dive_options.h"
#include "app/cli/messages.h"
#include "app/cli/results.h"
#include "app/session/sites.h"
#include "core/formats/atomic_file.h"
#include "core/foundation/text.h"

namespace cenote::cli {
namespace {

/// A setting that has an option of its own.
struct Shortcut {
    const char* option;
    const char* placeholder;
    const char* key;
    const char* help;
};

constexpr std::array<Shortcut, 7> kShortcuts{{
    {"--mode", "MODE", "mode", "slam, localize (on --prior) or dead-reckoning"},
    {"--method", "NAME", "method", "grid, scan, ekf, dsm, dsm-multipass, cts or beacon; auto picks by the sensors"},
    {"--particles", "N", "particles", "The number of particles; with --budget-ms, the most"},
    {"--budget-ms", "T", "budget_ms", "Weigh as many particles as fit in T ms a ping, not a fixed number"},
    {"--resolution", "M", "resolution", "The side of a map cell in metres; 0 picks it from the dive"},
    {"--seed", "S", "seed", "Picks the filter's random numbers"},
    {"--threads", "N", "threads", "The number of threads; 0 uses every core"},
}};

struct MapOptions {
    DiveOptions dive;
    std::string out;
    std::optional<std::string> prior;
    std::map<std::string, std::string> shortcuts; ///< Those given, by the setting's key.
    std::vector<std::string> assignments;
};

/// Runs `action`, whose Errors are the fault of the arguments and not of a file.
auto blamingUsage(const auto& action) {
    try {
        return action();
    } catch (const Error& error) {
        throw CLI::ValidationError(error.what());
    }
}

dive::Settings settingsFrom(const MapOptions& options, dive::Settings settings = {}) {
    for (const auto& [key, text] : options.shortcuts) {
        assign(settings, key, text);
    }
    if (options.shortcuts.contains("budget_ms")) {
        settings.budget = dive::Budget::Time;
        if (options.shortcuts.contains("particles")) {
            settings.maxParticles = settings.particles;
            settings.minParticles = std::min(settings.minParticles, settings.particles);
        }
    }
    for (const std::string_view assignment : options.assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string_view::npos) {
            throw Error(fmt::format("--set takes KEY=VALUE, not {}", excerpt(assignment)));
        }
        assign(settings, assignment.substr(0, equals), assignment.substr(equals + 1));
    }
    validate(settings);
    return settings;
}

/// How a recording was navigated live, with what the options change; for any other dive, just the options.
formats::recording::Run runFor(const dive::Source& source, const MapOptions& options) {
    using formats::recording::TimedRequest;
    const auto* recording = dynamic_cast<const formats::recording::Recording*>(&source);
    if (recording == nullptr || !recording->run().setup) {
        return {formats::recording::Setup{settingsFrom(options)}};
    }
    formats::recording::Run run = recording->run();
    formats::recording::Setup& setup = *run.setup;
    dive::Settings recorded = std::exchange(setup.settings, settingsFrom(options, setup.settings));
    recorded.threads = setup.settings.threads;
    if (recorded != setup.settings || options.prior || options.dive.vehicle) {
        tell("The options differ from those of the live dive, so its later changes of settings are not repeated.");
        run.counts = {};
        std::erase_if(run.requests, [](const TimedRequest& made) {
            return std::get_if<dive::Settings>(std::get_if<navigation::Request>(&made.request)) != nullptr;
        });
    }
    return run;
}

void runMap(const MapOptions& options) {
    const auto started = std::chrono::steady_clock::now();
    if (blamingUsage([&] { return settingsFrom(options); }).mode == dive::Mode::Localize && !options.prior) {
        throw CLI::ValidationError("localizing needs a map: give one with --prior");
    }
    std::vector<std::filesystem::path> inputs = options.dive.inputs();
    const session::OpenedSite earlier = options.prior ? session::openSite(*options.prior) : session::OpenedSite();
    inputs.insert(inputs.end(), earlier.inputs.begin(), earlier.inputs.end());
    protectInputs(options.out, inputs);
    auto prior = options.prior ? std::optional(earlier.site.grid) : std::nullopt;
    const auto source = options.dive.open();
    const formats::recording::Run run = blamingUsage([&] { return runFor(*source, options); });
    if (!prior && run.setup->prior) {
        prior = run.setup->prior->grid;
    }
    navigation::checkNeeds(run.setup->settings, source->description().kinds);
    const auto estimator = blamingUsage(
        [&] { return navigation::makeEstimator(source->description().vehicle, run.setup->settings, prior); });
    estimator->shareCounts(std::make_shared<navigation::ParticleCounts>(run.counts));
    formats::prepareFolder(options.out);

    // What is wrong with the files is told before the long wait, and the rest after it.
    const Warnings early = source->warnings();
    warn(early);
    Mapping mapping = mapDive(*source, *estimator, run.requests);
    mapping.site.places = earlier.site.places;
    mapping.site.origin = earlier.site.origin ? earlier.site.origin : mapping.site.origin;
    warn({mapping.warnings.begin() + std::ssize(early), mapping.warnings.end()});
    writeResults(options.out, mapping, started);
    const std::string made =
        mapping.last.mapsLandmarks()
            ? fmt::format("by {}; landmarks: {}", nameOf(mapping.last.method), mapping.landmarks.size())
            : fmt::format("with {:.3g} m cells", mapping.site.grid.resolution());
    tell(fmt::format("Mapped {:.0f} s of {} {}. The results are in {}",
                     toSeconds(mapping.dive.end - mapping.dive.start), mapping.dive.name, made, options.out));
}

} // namespace

void addMapCommand(CLI::App& app) {
    const auto options = std::make_shared<MapOptions>();
    CLI::App& command = *app.add_subcommand("map", "Work out a recorded dive's track and map");
    options->dive.addTo(command, "DIVE");
    command.add_option("--out", options->out, "The folder for the results")->required()->type_name("DIR");
    command.add_option("--prior", options->prior, "A map, OctoMap or mesh to localize on, or to extend")
        ->type_name("MAP");
    for (const Shortcut& shortcut : kShortcuts) {
        const auto& setting = *findParameter(dive::settingParameters(), shortcut.key);
        const auto note = [options, key = shortcut.key](const std::string& text) { options->shortcuts[key] = text; };
        command.add_option_function<std::string>(shortcut.option, note, shortcut.help)
            ->type_name(shortcut.placeholder)
            ->default_str(setting.key == "budget_ms" ? "" : setting.format(setting.defaultValue()));
    }
    command.add_option("--set", options->assignments, "Any setting that 'cenote settings' lists; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    command.footer(
        "Writes into DIR:\n"
        "  track.csv     the best path, with hindsight\n"
        "  live.csv      the position and its uncertainty as known at each moment\n"
        "  map.cmap      the 3D map\n"
        "  features.csv  the features or beacons, for a method that maps them\n"
        "  summary.json  settings, warnings, events, calibration and cost\n\n"
        "Examples:\n"
        "  cenote map monday --out first\n"
        "  cenote map sonar.bin vehicle.tlog --vehicle rov.toml --out merged\n"
        "  cenote map tuesday --out second --mode localize --prior first/map.cmap");
    command.callback([options] { runMap(*options); });
}

} // namespace cenote::cli
