#pragma once

#include <CLI/CLI.hpp>

/// Each function adds one subcommand, which runs when the arguments are parsed. A subcommand throws a CLI::ParseError
/// for bad usage, and an Error for bad input or a failure.
namespace cenote::cli {

void addMapCommand(CLI::App& app);
void addRefineCommand(CLI::App& app);
void addMeasureCommand(CLI::App& app);
void addPlacesCommand(CLI::App& app);
void addCompareCommand(CLI::App& app);
void addExportCommand(CLI::App& app);
void addInfoCommand(CLI::App& app);
void addConvertCommand(CLI::App& app);
void addRecordCommand(CLI::App& app);
void addSimulateCommand(CLI::App& app);
void addSettingsCommand(CLI::App& app);

} // namespace cenote::cli
