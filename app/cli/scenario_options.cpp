#include "app/cli/scenario_options.h"

#include <fmt/format.h>

#include "core/formats/plan_formats.h"
#include "core/foundation/text.h"
#include "core/simulation/stock.h"

namespace cenote::cli {
namespace {

std::string faultNames() {
    std::string names;
    for (const simulation::FaultKind& kind : simulation::faultKinds()) {
        names.append(names.empty() ? "" : ", ").append(kind.name);
    }
    return names;
}

simulation::ScheduledFault parseFault(const std::string& text) {
    const std::vector<std::string> parts = CLI::detail::split(text, ':');
    const auto secondsIn = [&](std::size_t part) {
        const std::optional<double> seconds = part < parts.size() ? parseNumber(parts[part]) : std::nullopt;
        if (!seconds || *seconds < 0 || *seconds > 1e7 || parts.size() > 3) {
            throw CLI::ValidationError("--fault", "must be WHAT:AT or WHAT:AT:SECONDS, not " + excerpt(text));
        }
        return fromSeconds(*seconds);
    };
    const Time from(secondsIn(1));
    const auto* kind = std::ranges::find(simulation::faultKinds(), folded(parts[0]), &simulation::FaultKind::name);
    if (kind == simulation::faultKinds().end()) {
        throw CLI::ValidationError("--fault", fmt::format("{} is not one of {}", excerpt(parts[0]), faultNames()));
    }
    return {kind->fault, from, parts.size() == 3 ? std::optional(from + secondsIn(2)) : std::nullopt};
}

} // namespace

void ScenarioOptions::addTo(CLI::App& command) {
    const std::string names = fmt::to_string(fmt::join(simulation::scenarioNames(), ","));
    const auto isScenario = [names](const std::string& name) {
        const bool stock = std::ranges::count(simulation::scenarioNames(), folded(name), folded) > 0;
        return stock || std::filesystem::path(name).has_extension()
                   ? ""
                   : fmt::format("{} is not one of {}", excerpt(name), names);
    };
    command.add_option("SCENARIO", name_, "One of " + names + ", or a scenario file")
        ->required()
        ->type_name("")
        ->check(isScenario);
    command.add_option("--seed", seed_, "Picks the noise and the shape of the world")
        ->type_name("S")
        ->capture_default_str()
        ->check(CLI::Range(0, std::numeric_limits<int>::max()).description(""));
    command.add_option("--plan", plan_, "Fly this plan in place of the scenario's: TOML, .plan or WPL")
        ->type_name("FILE");
    CLI::Option* world =
        command.add_option("--world", world_, "An OBJ, PLY or STL mesh in place of the scenario's rock")
            ->type_name("MESH");
    command.add_option("--scale", scale_, "Multiplies the mesh")->type_name("K")->needs(world);
    command.add_option("--offset", offset_, "Moves the scaled mesh")
        ->type_name("NORTH,EAST,DOWN")
        ->delimiter(',')
        ->needs(world);
    command.add_option("--up", up_, "The mesh's up axis: z has x east and y north; y has x north and z east")
        ->type_name("z|y")
        ->transform(CLI::IsMember({"z", "y"}, CLI::ignore_case).description(""))
        ->needs(world);
    command.add_option("--start", start_, "Where the vehicle starts")->type_name("NORTH,EAST,DEPTH")->delimiter(',');
    command
        .add_option_function<std::vector<std::string>>(
            "--fault",
            [this](const std::vector<std::string>& texts) {
                std::ranges::transform(texts, std::back_inserter(faults_), parseFault);
            },
            "At AT seconds, break one of " + faultNames())
        ->type_name("WHAT:AT[:SECONDS]")
        ->allow_extra_args(false);
}

simulation::Scenario ScenarioOptions::scenario() const {
    simulation::Scenario scenario = simulation::stockScenario(name_, seed_);
    if (start_) {
        const auto& [north, east, depth] = *start_;
        dive::validate(dive::Waypoint{north, east, depth}, scenario.vehicle);
        scenario.setStart({{north, east, depth}, scenario.start().attitude});
    }
    if (world_) {
        simulation::moveIntoMesh(scenario, {*world_,
                                            scale_,
                                            {offset_[0], offset_[1], offset_[2]},
                                            up_ == "z" ? simulation::UpAxis::Z : simulation::UpAxis::Y});
    }
    if (plan_) {
        scenario.plan = formats::openPlan(*plan_, scenario.vehicle, scenario.warnings);
        try {
            dive::validate(scenario.plan, scenario.vehicle);
        } catch (const Error& error) {
            throw Error(fmt::format("{}: {}", *plan_, error.what()));
        }
    }
    scenario.faults.insert(scenario.faults.end(), faults_.begin(), faults_.end());
    if (scenario.route && (start_ || plan_ || !scenario.faults.empty())) {
        throw Error(fmt::format("{}: a carried vehicle takes no other start, plan or fault", name_));
    }
    return scenario;
}

} // namespace cenote::cli
