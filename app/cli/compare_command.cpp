#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/json.h"
#include "app/session/sites.h"
#include "core/formats/exchange/exports.h"

namespace cenote::cli {
namespace {

struct CompareArguments {
    std::string first;
    std::string second;
    std::optional<std::string> difference;
    std::optional<std::string> merged;
    bool json = false;
};

void runCompare(const CompareArguments& given) {
    const session::OpenedSite first = session::openSite(given.first);
    const session::OpenedSite second = session::openSite(given.second);
    std::vector<std::filesystem::path> inputs = first.inputs;
    inputs.insert(inputs.end(), second.inputs.begin(), second.inputs.end());

    const survey::Comparison comparison = compare(first.site, second.site);
    const survey::Alignment& alignment = comparison.alignment;
    if (given.difference) {
        formats::exportComparison(*given.difference, comparison, inputs);
    }
    if (given.merged) {
        formats::exportSite(*given.merged, merged(first.site, second.site, alignment), {}, inputs);
    }
    if (given.json) {
        std::cout << toText({{"pivot", toJson(alignment.pivot)},
                             {"turn", alignment.turn.degrees()},
                             {"shift", toJson(alignment.shift)},
                             {"overlap", comparison.overlap},
                             {"tolerance", comparison.tolerance},
                             {"median_difference", comparison.medianDifference}});
        return;
    }
    std::cout << fmt::format(
        "The second map was turned {:.2f} degrees about its middle, and moved {:.2f} m north, {:.2f} m east and "
        "{:.2f} m down.\n{:.0f} % of its wall is within {:g} m of the first's. The median difference is {:.3f} m.\n",
        alignment.turn.degrees(), alignment.shift.x(), alignment.shift.y(), alignment.shift.z(),
        100 * comparison.overlap, comparison.tolerance, comparison.medianDifference);
}

} // namespace

void addCompareCommand(CLI::App& app) {
    const auto given = std::make_shared<CompareArguments>();
    CLI::App& command =
        *app.add_subcommand("compare", "Align two maps of one site, colour their difference, merge them");
    command.add_option("FIRST", given->first, "The map that stays where it is")->required()->type_name("");
    command.add_option("SECOND", given->second, "The map that is laid on it")->required()->type_name("");
    command.add_option("--difference", given->difference, "Write the second's wall: red for more rock, blue for less")
        ->type_name("FILE.ply");
    command.add_option("--merged", given->merged, "Write both as one map, in any format of 'cenote export'")
        ->type_name("FILE");
    command.add_flag("--json", given->json, "Write JSON");
    command.callback([given] { runCompare(*given); });
}

} // namespace cenote::cli
