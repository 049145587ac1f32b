#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/interruption.h"
#include "app/cli/messages.h"
#include "app/cli/progress_bar.h"
#include "app/cli/scenario_options.h"
#include "app/session/serving/server.h"
#include "core/formats/atomic_file.h"
#include "core/formats/dive_writer.h"
#include "core/formats/profile_file.h"
#include "core/foundation/text.h"
#include "core/simulation/mission.h"
#include "core/simulation/simulator.h"

namespace cenote::cli {
namespace {

struct SimulateOptions {
    ScenarioOptions what;
    std::optional<std::string> out;
    bool replace = false;
    bool serve = false;
};

/// A new folder among the system's temporary files, which goes with this.
class TemporaryFolder {
public:
    TemporaryFolder() : path_((std::filesystem::temp_directory_path() / "cenote-XXXXXX").string()) {
        if (mkdtemp(path_.data()) == nullptr) {
            throw Error(
                fmt::format("{}: {}; name another place with --out", path_, std::generic_category().message(errno)));
        }
    }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    ~TemporaryFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_;
};

void runServer(const SimulateOptions& options) {
    using Existing = formats::AtomicFile::Existing;
    const simulation::Scenario scenario = options.what.scenario();
    warn(scenario.warnings);
    std::optional<TemporaryFolder> temporary;
    std::filesystem::path path = std::filesystem::absolute(options.out ? *options.out : temporary.emplace().path());
    if (folded(path.extension().string()) != ".toml") {
        path /= "vehicle.toml";
    }
    const auto announce = [&](const dive::VehicleProfile& profile) {
        formats::prepareFolder(path.parent_path());
        formats::AtomicFile file(path, options.replace ? Existing::Replace : Existing::Refuse);
        file.write(formats::profileText(profile));
        file.commit();
        for (const dive::VehicleProfile::Device& device : profile.devices) {
            tell(fmt::format("{:<12} {}", device.driver, device.link));
        }
        tell(fmt::format("Serving {} until Ctrl-C. To connect: cenote-console --connect {}", scenario.name,
                         path.string()));
        std::cout << path.string() << '\n' << std::flush;
    };
    session::serve(scenario, announce, takeInterruption);
}

void runSimulate(const SimulateOptions& options, const std::string& out) {
    const auto source = simulation::simulate(options.what.scenario());
    formats::writeDive(out, *source, options.replace ? formats::ExistingDive::Replace : formats::ExistingDive::Refuse,
                       ProgressBar("Simulating").callback());
    warn(source->warnings());
    if (const auto* mission = dynamic_cast<const simulation::Mission*>(source.get())) {
        tell(simulation::outcomeOf(mission->flight()));
    }
    const dive::Description& dive = source->description();
    tell(fmt::format("Simulated {:.0f} s of {}. The dive is in {}", toSeconds(dive.end - dive.start), dive.name, out));
}

} // namespace

void addSimulateCommand(CLI::App& app) {
    const auto options = std::make_shared<SimulateOptions>();
    CLI::App& command =
        *app.add_subcommand("simulate", "Fly a plan in the simulator, and write the dive with its true track");
    options->what.addTo(command);
    command.add_option("--out", options->out, "The dive folder to write; with --serve, where the profile goes")
        ->type_name("DIVE");
    command.add_flag("--replace", options->replace, "Replace a dive or profile that is already there");
    command.add_flag("--serve", options->serve, "Play the vehicle's devices on loopback, for a console to connect to")
        ->excludes("--plan");
    command.footer(
        "With --serve, the path of the profile that connects is printed. These lines are then read from standard\n"
        "input: break FAULT, mend FAULT, and where.\n\n"
        "Examples:\n  cenote simulate cave --seed 7 --fault dvl:1500:60 --out dive\n"
        "  cenote simulate tank --plan plan.toml --out dive\n"
        "  cenote simulate pond --serve --out rov.toml");
    command.callback([options] {
        if (options->serve) {
            runServer(*options);
        } else if (options->out) {
            runSimulate(*options, *options->out);
        } else {
            throw CLI::RequiredError("--out");
        }
    });
}

} // namespace cenote::cli
