#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/dive_options.h"
#include "app/cli/json.h"
#include "app/cli/messages.h"
#include "app/cli/results.h"
#include "app/cli/summary.h"
#include "app/session/sites.h"
#include "core/formats/atomic_file.h"
#include "core/formats/input_file.h"
#include "core/formats/quantities.h"
#include "core/formats/site_file.h"
#include "core/formats/track_table.h"
#include "core/map/compaction.h"

namespace cenote::cli {
namespace {

struct RefineArguments {
    DiveOptions dive;
    std::string from;
    std::string out;
    std::optional<double> resolution;
};

std::string contentsOf(const std::filesystem::path& path) {
    formats::InputFile file(path);
    return file.read(file_size(path));
}

bool isStretch(const Json& entry) {
    const auto holdsTime = [&](const char* key) {
        return entry.contains(key) && entry[key].is_number() &&
               std::abs(entry[key].get<double>()) <= formats::quantities::time().maximum;
    };
    return holdsTime("from") && holdsTime("to");
}

std::vector<navigation::Stretch> stretchesIn(const Json& list) {
    std::vector<navigation::Stretch> stretches;
    for (const Json& entry : list) {
        stretches.push_back({timeAt(entry["from"].get<double>()), timeAt(entry["to"].get<double>())});
    }
    return stretches;
}

Json summaryIn(const std::filesystem::path& folder) {
    const std::filesystem::path path = folder / "summary.json";
    Json summary = Json::parse(contentsOf(path), nullptr, /*allow_exceptions=*/false);
    if (!summary.is_object() || !summary["calibration"].is_object() || !summary["settings"].is_object() ||
        !summary["warnings"].is_array() || !std::ranges::all_of(summary["lost"], isStretch)) {
        throw Error(fmt::format("{}: is not a summary that 'cenote map' wrote", path.string()));
    }
    return summary;
}

void addRefinement(Json& summary, const refine::Refinement& refinement) {
    const auto orNull = [](const std::optional<double>& value) { return value ? Json(*value) : Json(); };
    summary["version"] = CENOTE_VERSION;
    summary["resolution"] = refinement.site.grid.resolution();
    summary["bytes_before_compaction"] = refinement.site.grid.bytes();
    summary["refinement"] = {{"improved", refinement.improved},
                             {"residual_before", orNull(refinement.residualBefore)},
                             {"residual_after", orNull(refinement.residualAfter)},
                             {"echoes", refinement.echoes},
                             {"greatest_move", refinement.greatestMove}};
    if (refinement.improved) {
        Json& calibration = summary["calibration"];
        calibration.update({{"velocity_scale", refinement.calibration.scale},
                            {"velocity_alignment", refinement.calibration.alignment.degrees()},
                            {"velocity_bias", toJson(refinement.calibration.bias)}});
        if (calibration["sonar_delay"].is_number()) {
            calibration["sonar_delay"] = refinement.calibration.sonarDelay;
        }
    }
}

void runRefine(const RefineArguments& given) {
    const auto started = std::chrono::steady_clock::now();
    const std::filesystem::path from = given.from;
    const std::filesystem::path out = given.out;
    std::vector<std::filesystem::path> inputs = given.dive.inputs();
    inputs.push_back(from);
    protectInputs(out, inputs);
    Json summary = summaryIn(from);
    const survey::Site before = session::openSite(from).site;
    if (before.track.empty()) {
        throw Error(fmt::format("{}: has no track.csv to start from", given.from));
    }
    const std::string live = contentsOf(from / "live.csv");
    const auto source = given.dive.open();
    formats::prepareFolder(out);

    const Json& delay = summary["calibration"]["sonar_delay"];
    const refine::FirstPass first{before.track, given.resolution.value_or(before.grid.resolution()),
                                  delay.is_number() ? delay.get<double>() : 0,
                                  summary["settings"]["use_fixes"] != false, stretchesIn(summary["lost"])};
    refine::Refinement refinement =
        session::refineSource(*source, source->description().vehicle, first, ProgressBar("Refining").callback());
    addRefinement(summary, refinement);
    survey::Site& site = refinement.site;
    site.grid = map::compact(site.grid, map::Compaction::Lossless);
    site.places = before.places;
    site.origin = before.origin ? before.origin : site.origin;
    summary["bytes_after_compaction"] = site.grid.bytes();

    std::error_code toldWhenWritten;
    remove(out / "summary.json", toldWhenWritten);
    formats::writeTrack(out, "track", site.track);
    formats::writeFile(out / "live.csv", live);
    formats::writeSite(out / "map.cmap", site);
    summary["wall_seconds"] = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    summary["peak_memory_mb"] = peakMemoryMb();
    formats::writeFile(out / "summary.json", toText(summary));
    tell(fmt::format("{} The results are in {}", session::describe(refinement), given.out));
}

} // namespace

void addRefineCommand(CLI::App& app) {
    const auto given = std::make_shared<RefineArguments>();
    CLI::App& command = *app.add_subcommand("refine", "Solve for a mapped dive's whole track and wall together");
    given->dive.addTo(command, "DIVE");
    command.add_option("--from", given->from, "The results of 'cenote map' for that dive")
        ->required()
        ->type_name("DIR");
    command.add_option("--out", given->out, "Another folder, for the new results")->required()->type_name("DIR");
    command.add_option("--resolution", given->resolution, "The side of a cell of the new map, if not as before")
        ->type_name("M")
        ->check(CLI::Range(0.01, 100.0).description(""));
    command.footer("Example:\n  cenote map monday --out first\n  cenote refine monday --from first --out best");
    command.callback([given] { runRefine(*given); });
}

} // namespace cenote::cli
