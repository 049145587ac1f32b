#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/json.h"
#include "app/cli/site_options.h"
#include "core/formats/exchange/exports.h"
#include "core/formats/plan_file.h"
#include "core/formats/site_file.h"

namespace cenote::cli {
namespace {

struct PlacesArguments {
    SiteOptions site;
    std::optional<std::string> add;
    std::string at;
    std::string note;
    std::optional<std::string> remove;
    std::optional<std::string> returnTo;
    std::string plan;
};

std::vector<survey::Place>::iterator placeNamed(std::vector<survey::Place>& places, const std::string& name) {
    const auto found = std::ranges::find(places, name, &survey::Place::name);
    if (found == places.end()) {
        throw Error(fmt::format("the map has no place named {}", excerpt(name)));
    }
    return found;
}

void addReturnStep(const std::filesystem::path& path, const WorldVector& place) {
    Warnings unknownKeys;
    dive::Plan plan = exists(path) ? formats::readPlan(path, unknownKeys) : dive::Plan();
    if (!unknownKeys.empty()) {
        throw Error(unknownKeys.front() + "; the plan is left as it is, since that would be lost");
    }
    plan.steps.emplace_back(dive::Waypoint{place.x(), place.y(), std::max(place.z(), 0.0)});
    formats::writePlan(path, plan);
}

void runPlaces(const PlacesArguments& given) {
    session::OpenedSite opened = given.site.open();
    std::vector<survey::Place>& places = opened.site.places;
    if (given.remove) {
        places.erase(placeNamed(places, *given.remove));
    }
    if (given.add) {
        if (std::ranges::count(places, *given.add, &survey::Place::name) > 0) {
            throw Error(fmt::format("the map has a place named {} already", excerpt(*given.add)));
        }
        places.push_back({*given.add, given.note, placeIn(given.at, "--at")});
    }
    if (given.returnTo) {
        formats::refuseToReplace(given.plan, opened.inputs);
        addReturnStep(given.plan, placeNamed(places, *given.returnTo)->position);
    }
    if (given.add || given.remove || given.site.origin) {
        if (opened.mapFile.empty()) {
            throw Error(given.site.path + ": cannot hold places or an origin; export it as a .cmap first");
        }
        formats::writeSite(opened.mapFile, opened.site);
    }
    const auto shown = [](const std::string& text) {
        return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
    };
    for (const auto& [name, note, at] : places) {
        std::cout << fmt::format("{} at {:.2f},{:.2f},{:.2f} {}\n", shown(name), at.x(), at.y(), at.z(), shown(note));
    }
}

} // namespace

void addPlacesCommand(CLI::App& app) {
    const auto given = std::make_shared<PlacesArguments>();
    CLI::App& command = *app.add_subcommand("places", "List or change the named places and the origin kept in a map");
    given->site.addTo(command);
    CLI::Option* add = command.add_option("--add", given->add, "Add a place")->type_name("NAME");
    add->needs(command.add_option("--at", given->at, "Where it is")->type_name("N,E,D")->needs(add));
    command.add_option("--note", given->note, "Its note")->needs(add);
    command.add_option("--remove", given->remove, "Remove a place")->type_name("NAME");
    CLI::Option* back =
        command.add_option("--return-to", given->returnTo, "Add a waypoint there to a plan")->type_name("NAME");
    back->needs(command.add_option("--plan", given->plan, "That plan, new or old")->type_name("FILE")->needs(back));
    command.callback([given] { runPlaces(*given); });
}

} // namespace cenote::cli
