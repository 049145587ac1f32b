#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/messages.h"
#include "app/cli/progress_bar.h"
#include "core/formats/dive_writer.h"
#include "core/simulation/simulator.h"

namespace cenote::cli {
namespace {

struct SimulateOptions {
    std::string scenario;
    std::string out;
    int seed = 1;
    bool replace = false;
};

void runSimulate(const SimulateOptions& options) {
    const auto source = simulation::simulate(options.scenario, options.seed);
    formats::writeDive(options.out, *source,
                       options.replace ? formats::ExistingDive::Replace : formats::ExistingDive::Refuse,
                       ProgressBar("Simulating").callback());
    const dive::Description& dive = source->description();
    tell(fmt::format("Simulated {:.0f} s of {}. The dive is in {}", toSeconds(dive.end - dive.start), dive.name,
                     options.out));
}

} // namespace

void addSimulateCommand(CLI::App& app) {
    const auto options = std::make_shared<SimulateOptions>();
    const std::vector<std::string_view> names = simulation::scenarioNames();
    CLI::App& command = *app.add_subcommand("simulate", "Write a simulated dive, with its true track");
    command.add_option("SCENARIO", options->scenario, "The world and the path through it")
        ->required()
        ->type_name("")
        ->check(CLI::IsMember(std::vector<std::string>(names.begin(), names.end()), CLI::ignore_case));
    command.add_option("--out", options->out, "The dive folder to write")->required()->type_name("DIVE");
    command.add_option("--seed", options->seed, "Picks the noise and the shape of the cave")
        ->type_name("S")
        ->capture_default_str()
        ->check(CLI::Range(0, std::numeric_limits<int>::max()).description(""));
    command.add_flag("--replace", options->replace, "Replace a dive that is already in the folder");
    command.footer("Example:\n  cenote simulate cave --seed 7 --out dive");
    command.callback([options] { runSimulate(*options); });
}

} // namespace cenote::cli
