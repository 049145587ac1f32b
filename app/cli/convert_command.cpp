#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/dive_options.h"
#include "app/cli/messages.h"
#include "app/cli/progress_bar.h"
#include "core/formats/atomic_file.h"
#include "core/formats/dive_writer.h"
#include "core/formats/recording/writer.h"
#include "core/foundation/text.h"

namespace cenote::cli {
namespace {

struct ConvertOptions {
    DiveOptions dive;
    std::string out;
};

void runConvert(const ConvertOptions& options) {
    const auto source = options.dive.open();
    if (const std::filesystem::path out = options.out; folded(out.extension().string()) == ".mcap") {
        formats::prepareFolder(absolute(out).parent_path());
        formats::recording::writeRecording(out, *source, ProgressBar("Writing").callback());
    } else {
        formats::writeDive(out, *source, formats::ExistingDive::Refuse, ProgressBar("Writing").callback());
    }
    warn(source->warnings());
    const dive::Description& dive = source->description();
    tell(fmt::format("Converted {:.0f} s of {}. The dive is in {}", toSeconds(dive.end - dive.start), dive.name,
                     options.out));
}

} // namespace

void addConvertCommand(CLI::App& app) {
    const auto options = std::make_shared<ConvertOptions>();
    CLI::App& command =
        *app.add_subcommand("convert", "Turn logs, recordings or dive folders into a dive folder or an MCAP");
    options->dive.addTo(command, "FILE");
    command.add_option("--out", options->out, "A dive folder, or a name that ends in .mcap; nothing is overwritten")
        ->required()
        ->type_name("FOLDER|FILE.mcap");
    command.footer(
        "The measurements, the profile and any true track are carried over.\n\n"
        "Examples:\n"
        "  cenote convert monday.mcap --out monday\n"
        "  cenote convert sonar.bin vehicle.tlog --vehicle rov.toml --out dive.mcap");
    command.callback([options] { runConvert(*options); });
}

} // namespace cenote::cli
