#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/messages.h"
#include "app/cli/progress_bar.h"
#include "app/cli/scenario_options.h"
#include "core/formats/dive_writer.h"
#include "core/simulation/mission.h"
#include "core/simulation/simulator.h"

namespace cenote::cli {
namespace {

struct SimulateOptions {
    ScenarioOptions what;
    std::string out;
    bool replace = false;
};

void runSimulate(const SimulateOptions& options) {
    const auto source = simulation::simulate(options.what.scenario());
    formats::writeDive(options.out, *source,
                       options.replace ? formats::ExistingDive::Replace : formats::ExistingDive::Refuse,
                       ProgressBar("Simulating").callback());
    warn(source->warnings());
    if (const auto* mission = dynamic_cast<const simulation::Mission*>(source.get())) {
        tell(simulation::outcomeOf(mission->flight()));
    }
    const dive::Description& dive = source->description();
    tell(fmt::format("Simulated {:.0f} s of {}. The dive is in {}", toSeconds(dive.end - dive.start), dive.name,
                     options.out));
}

} // namespace

void addSimulateCommand(CLI::App& app) {
    const auto options = std::make_shared<SimulateOptions>();
    CLI::App& command =
        *app.add_subcommand("simulate", "Fly a plan in the simulator, and write the dive with its true track");
    options->what.addTo(command);
    command.add_option("--out", options->out, "The dive folder to write")->required()->type_name("DIVE");
    command.add_flag("--replace", options->replace, "Replace a dive that is already in the folder");
    command.footer(
        "Examples:\n  cenote simulate cave --seed 7 --fault dvl:1500:60 --out dive\n"
        "  cenote simulate tank --plan plan.toml --out dive");
    command.callback([options] { runSimulate(*options); });
}

} // namespace cenote::cli
