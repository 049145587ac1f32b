#pragma once

#include <CLI/CLI.hpp>

#include "app/cli/progress_bar.h"
#include "core/formats/dive_folder.h"
#include "core/formats/dive_reader.h"

namespace cenote::cli {

/// The arguments that say which dive to read.
struct DiveOptions {
    std::vector<std::string> paths;
    std::optional<std::string> vehicle;
    double sonarOffset = 0;

    /// `command` must not outlive this.
    void addTo(CLI::App& command, const std::string& name) {
        command
            .add_option(name, paths, "A dive folder, a recording or another program's log; several are merged by time")
            ->required()
            ->type_name("");
        command.add_option("--vehicle", vehicle, "A profile to use in place of the dive's own")->type_name("FILE");
        const auto setOffset = [this](double seconds) {
            if (!formats::isSonarOffset(seconds)) {
                throw CLI::ValidationError("--sonar-offset", "must be a number of seconds, and at most a day");
            }
            sonarOffset = seconds;
        };
        command
            .add_option_function<double>("--sonar-offset", setOffset,
                                         "Added to the times of a Ping Viewer or Tritech log, to line it up")
            ->type_name("SECONDS");
    }

    /// Every folder and file that is read.
    [[nodiscard]] std::vector<std::filesystem::path> inputs() const {
        std::vector<std::filesystem::path> all;
        for (const std::string& dive : paths) {
            all.emplace_back(dive);
            if (std::error_code toldWhenOpened; !is_regular_file(all.back(), toldWhenOpened)) {
                std::ranges::copy(formats::DiveFolder(dive).files, std::back_inserter(all));
            }
        }
        if (vehicle) {
            all.emplace_back(*vehicle);
        }
        return all;
    }

    /// Shows its progress. Throws an Error that names the file and the cause.
    [[nodiscard]] std::unique_ptr<dive::Source> open() const {
        return formats::openDive({paths.begin(), paths.end()}, vehicle, ProgressBar("Reading").callback(),
                                 fromSeconds(sonarOffset));
    }
};

} // namespace cenote::cli
