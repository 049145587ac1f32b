#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/interruption.h"
#include "app/cli/messages.h"

namespace cenote::cli {
namespace {

enum class ExitStatus { Success = 0, Failure = 1, BadUsage = 2 };

ExitStatus reportUsage(const CLI::App& app, const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) {
        app.exit(error);
        return ExitStatus::Success;
    }
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    if (chosen.empty()) {
        const std::vector<std::string> unknown = app.remaining();
        tell(unknown.empty() ? "error: a command is needed" : "error: there is no command " + unknown.front());
        std::cerr << '\n' << app.help();
    } else {
        tell(fmt::format("error: {}\nRun 'cenote {} --help' for the usage.", error.what(), chosen[0]->get_name()));
    }
    return ExitStatus::BadUsage;
}

ExitStatus runCommand(int argc, char** argv) {
    CLI::App app("Cenote turns an underwater vehicle's sonar and dead reckoning into a track and a 3D map.", "cenote");
    app.set_version_flag("--version", "cenote " CENOTE_VERSION);
    app.require_subcommand(1);
    addMapCommand(app);
    addRefineCommand(app);
    addMeasureCommand(app);
    addPlacesCommand(app);
    addCompareCommand(app);
    addExportCommand(app);
    addInfoCommand(app);
    addConvertCommand(app);
    addRecordCommand(app);
    addSimulateCommand(app);
    addSettingsCommand(app);
    app.footer(
        "To try it:\n"
        "  cenote simulate tank --out dive\n"
        "  cenote map dive --out result\n"
        "  cenote info result/map.cmap\n\n"
        "The exit status is 0 on success, 1 for bad input or a failure, and 2 for bad usage.");
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return reportUsage(app, error);
    }
    if (!std::cout.flush()) {
        throw Error("standard output cannot be written");
    }
    return ExitStatus::Success;
}

} // namespace
} // namespace cenote::cli

int main(int argc, char** argv) {
    using namespace cenote::cli;
    ExitStatus status = ExitStatus::Failure;
    deferInterruptions();
    try {
        status = runCommand(argc, argv);
    } catch (const std::bad_alloc&) {
        std::cerr << "error: out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
    }
    dieIfInterrupted();
    return static_cast<int>(status);
}
