#include "core/simulation/stock.h"

#include <fmt/format.h>

#include "core/formats/plan_file.h"
#include "core/formats/profile_file.h"
#include "core/formats/toml_reader.h"
#include "core/foundation/text.h"
#include "core/simulation/mesh_world.h"
#include "core/simulation/resources.h"
#include "core/simulation/sites/sites.h"

namespace cenote::simulation {
namespace {

using dive::Declaration;
using formats::TomlReader;

constexpr double kLongestDive = 1e7;

const Resource* findResource(std::span<const Resource> resources, std::string_view name) {
    const auto found = std::ranges::find(resources, folded(name), [](const Resource& one) { return folded(one.name); });
    return found != resources.end() ? &*found : nullptr;
}

Declaration choiceOf(std::string_view key, std::vector<std::string_view> choices) {
    const auto last = static_cast<double>(choices.size() - 1);
    return {.key = key, .maximum = last, .choices = std::move(choices), .kind = Declaration::Kind::Choice};
}

double takeOr(TomlReader& reader, const toml::table* table, std::string_view key, const Declaration& declaration,
              double fallback) {
    const toml::node* node = reader.take(table, key);
    return node != nullptr ? reader.value(*node, declaration) : fallback;
}

WorldVector takeVector(TomlReader& reader, std::string_view section, std::string_view key, std::string_view unit,
                       double limit) {
    const toml::node* node = reader.take(reader.section(section), key);
    return node != nullptr ? WorldVector(reader.triple(*node, fmt::format("{}.{}", section, key), unit, limit))
                           : WorldVector();
}

Site takeSite(TomlReader& reader, int seed) {
    const auto takeField = [&](int own) {
        Field field;
        reader.takeAll(fieldParameters(), field);
        return fieldSite(field, own);
    };
    const std::array<std::function<Site(int)>, 5> sites{tankSite, caveSite, quarrySite, pondSite, takeField};
    const Declaration shape = choiceOf("world.shape", {"tank", "cave", "quarry", "pond", "field"});
    return sites.at(static_cast<std::size_t>(takeOr(reader, reader.section("world"), "shape", shape, 0)))(seed);
}

std::optional<MeshPlacement> takeMesh(TomlReader& reader, const std::filesystem::path& folder) {
    const toml::table* world = reader.section("world");
    if (reader.take(world, "mesh") == nullptr) {
        return std::nullopt;
    }
    return MeshPlacement{folder / reader.text(*world, "mesh"),
                         takeOr(reader, world, "scale", {"world.scale", "", "", 1e-6, 1e6}, 1),
                         takeVector(reader, "world", "offset", "m", dive::kFarthest),
                         static_cast<UpAxis>(takeOr(reader, world, "up", choiceOf("world.up", {"z", "y"}), 0))};
}

ScheduledFault takeFault(TomlReader& reader, const toml::table& entry) {
    std::vector<std::string_view> names(kFaultKinds.size());
    std::ranges::transform(kFaultKinds, names.begin(), &FaultKind::name);
    ScheduledFault fault{static_cast<Fault>(reader.value(reader.require(entry, "what"), choiceOf("fault.what", names))),
                         timeAt(reader.value(reader.require(entry, "at"), {"fault.at", "", "s", 0, kLongestDive}))};
    if (const toml::node* seconds = reader.take(&entry, "seconds")) {
        fault.until = fault.from + fromSeconds(reader.value(*seconds, {"fault.seconds", "", "s", 0, kLongestDive}));
    }
    return fault;
}

Scenario takeScenario(TomlReader reader, const std::filesystem::path& path, int seed, Warnings warnings) {
    Site site = takeSite(reader, seed);
    Scenario scenario{.world = site.world,
                      .targets = site.targets,
                      .transponders = site.transponders,
                      .seed = seed,
                      .name = path.stem().string(),
                      .warnings = std::move(warnings)};
    const std::string vehicle = reader.text(reader.root(), "vehicle");
    scenario.vehicle = findResource(vehicleResources(), vehicle) != nullptr
                           ? stockVehicle(vehicle)
                           : formats::readProfile(path.parent_path() / vehicle, scenario.warnings);
    reader.takeAll(dive::profileParameters(), scenario.vehicle);
    reader.takeAll(sensorParameters(), scenario.sensing);
    scenario.errors = drawErrors(scenario.vehicle.noise, seed);
    scenario.startDepth =
        takeOr(reader, reader.section("start"), "depth", {"start.depth", "", "m", 0, 11'000}, scenario.startDepth);
    scenario.current = takeVector(reader, "water", "current", "m/s", 5);
    for (const toml::table* entry : reader.entries("fault")) {
        scenario.faults.push_back(takeFault(reader, *entry));
    }
    scenario.plan = formats::takePlan(reader);
    if (const std::optional<MeshPlacement> mesh = takeMesh(reader, path.parent_path())) {
        moveIntoMesh(scenario, *mesh);
    } else if (scenario.plan.steps.empty()) {
        scenario.plan = std::move(site.tour);
    }
    if (takeOr(reader, &reader.root(), "carried", {.key = "carried", .kind = Declaration::Kind::Switch}, 0) != 0) {
        scenario.carry();
    }
    reader.reportUnknown(scenario.warnings);
    return scenario;
}

} // namespace

std::vector<std::string_view> scenarioNames() {
    std::vector<std::string_view> names(scenarioResources().size());
    std::ranges::transform(scenarioResources(), names.begin(), &Resource::name);
    return names;
}

Scenario stockScenario(std::string_view nameOrPath, int seed) {
    if (const Resource* stock = findResource(scenarioResources(), nameOrPath)) {
        return takeScenario({stock->name, formats::parseToml(stock->text, stock->name)}, stock->name, seed, {});
    }
    const std::filesystem::path path(nameOrPath);
    if (!path.has_extension()) {
        throw Error(fmt::format("there is no scenario {}; the scenarios are {}", excerpt(nameOrPath),
                                fmt::join(scenarioNames(), ", ")));
    }
    Warnings warnings;
    TomlReader reader(path, formats::readToml(path, warnings));
    return takeScenario(std::move(reader), path, seed, std::move(warnings));
}

dive::VehicleProfile stockVehicle(std::string_view name) {
    const Resource* stock = findResource(vehicleResources(), name);
    if (stock == nullptr) {
        throw Error(fmt::format("there is no stock vehicle {}", excerpt(name)));
    }
    Warnings none;
    return formats::parseProfile(stock->text, std::string(name), none);
}

} // namespace cenote::simulation
