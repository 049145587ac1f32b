#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/messages.h"
#include "app/cli/site_options.h"
#include "core/formats/exchange/exports.h"

namespace cenote::cli {
namespace {

struct ExportArguments {
    SiteOptions site;
    std::string out;
    formats::ExportOptions options;
    double resolution = 0;
};

void addDrawingOptions(CLI::App& command, formats::ExportOptions& options) {
    const std::vector<std::string> views(formats::kViewNames.begin(), formats::kViewNames.end() - 1);
    const auto setView = [&options](const std::string& name) {
        options.view =
            static_cast<formats::View>(std::ranges::find(formats::kViewNames, name) - formats::kViewNames.begin());
    };
    CLI::Option* view = command.add_option_function<std::string>("--view", setView, "What a drawing shows")
                            ->check(CLI::IsMember(views))
                            ->type_name("");
    const auto setCut = [&options](const std::string& text) {
        const bool level = text.find(',') == std::string::npos;
        const std::vector<double> at = numbersIn(text, level ? 1 : 4, "--cut");
        options.view = formats::View::Cut;
        options.cut = level ? std::vector<WorldVector>{{0, 0, at[0]}}
                            : std::vector<WorldVector>{{at[0], at[1], 0}, {at[2], at[3], 0}};
    };
    command.add_option_function<std::string>("--cut", setCut, "Draw a level cut, or an upright one through two places")
        ->type_name("DEPTH|N,E,N,E")
        ->excludes(view);
}

std::string listOfFormats() {
    std::string list = "The extension of FILE picks the format:";
    std::string_view last;
    for (const formats::ExportFormat& format : formats::exportFormats()) {
        if (std::exchange(last, format.holds) != format.holds) {
            list += fmt::format("\n  {:17}", format.holds);
        }
        list += fmt::format(" {}", format.extension);
    }
    return list;
}

} // namespace

void addExportCommand(CLI::App& app) {
    const auto given = std::make_shared<ExportArguments>();
    CLI::App& command = *app.add_subcommand("export", "Write a map or its track for another program");
    given->site.addTo(command);
    given->site.addBoxTo(command);
    command.add_option("--out", given->out, "The file to write")->required()->type_name("FILE");
    command.add_flag("--points", given->options.points, "A .ply holds points, not the mesh");
    command.add_flag("--places", given->options.places, "A .csv holds the named places, not the track");
    command.add_flag("--utm", given->options.utm, "Points and meshes have UTM eastings and northings");
    addDrawingOptions(command, given->options);
    command.add_option("--resolution", given->resolution, "The side of a cell, where MAP is a mesh")
        ->type_name("M")
        ->check(CLI::Range(0.001, 1000.0).description(""));
    command.footer(listOfFormats() + "\n\nPoints and meshes have x east, y north and z up.");
    command.callback([given] {
        const session::OpenedSite opened = given->site.open(given->resolution);
        formats::exportSite(given->out, given->site.box ? cropped(opened.site, *given->site.box) : opened.site,
                            given->options, opened.inputs);
        tell("Wrote " + given->out);
    });
}

} // namespace cenote::cli
