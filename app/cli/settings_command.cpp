#include <fmt/format.h>

#include "app/cli/commands.h"
#include "core/dive/settings.h"
#include "core/dive/vehicle_profile.h"

namespace cenote::cli {
namespace {

template <class Owner>
std::string referenceTable(std::span<const dive::Parameter<Owner>> parameters) {
    std::string table = "| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n";
    for (const auto& parameter : parameters) {
        table += fmt::format("| `{}` | {} | {} | {} |\n", parameter.key, parameter.format(parameter.defaultValue()),
                             parameter.limits(), parameter.help);
    }
    return table;
}

void printSettings() {
    std::cout << "# Settings\n\n"
                 "`cenote settings` prints this page from the declarations in `core/dive`.\n\n"
                 "## Navigation\n\n"
                 "Give these to `cenote map` as `--set KEY=VALUE`.\n\n"
              << referenceTable(dive::settingParameters())
              << "\n## Vehicle profile\n\n"
                 "These go in `vehicle.toml`, where `noise.range` is the key `range` under `[noise]`. For the origin,\n"
                 "mountings, beacons and devices, see [formats.md](formats.md#the-vehicle-profile).\n\n"
              << referenceTable(dive::profileParameters());
}

} // namespace

void addSettingsCommand(CLI::App& app) {
    app.add_subcommand("settings", "List every setting and profile key, with its default and limits")
        ->callback(printSettings);
}

} // namespace cenote::cli
