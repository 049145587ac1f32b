#include "core/formats/dive_reader.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/formats/folder_source.h"
#include "core/formats/logs/merged_source.h"
#include "core/formats/logs/placement.h"
#include "core/formats/profile_file.h"

namespace cenote::formats {
namespace {

void refuseRepeats(const std::vector<std::filesystem::path>& paths) {
    for (auto path = paths.begin(); path != paths.end(); ++path) {
        std::error_code toldWhenOpened;
        const auto isSame = [&](const auto& earlier) { return equivalent(earlier, *path, toldWhenOpened); };
        if (std::any_of(paths.begin(), path, isSame)) {
            throw Error(fmt::format("{}: is given twice", path->string()));
        }
    }
}

const LogFormat& requireFormat(const std::filesystem::path& path) {
    if (const LogFormat* format = logFormatOf(path)) {
        return *format;
    }
    std::vector<std::string_view> names;
    std::ranges::transform(logFormats(), std::back_inserter(names), &LogFormat::name);
    throw Error(fmt::format("{}: is no log that Cenote knows; a dive is a folder of tables, or one of: {}",
                            path.string(), fmt::join(names, ", ")));
}

} // namespace

std::unique_ptr<dive::Source> openDive(const std::vector<std::filesystem::path>& paths,
                                       const std::optional<std::filesystem::path>& vehicle, const Progress& progress,
                                       Duration sonarOffset) {
    if (paths.empty()) {
        throw Error("no dive folder or log was given");
    }
    refuseRepeats(paths);
    std::vector<std::filesystem::path> folders;
    std::vector<std::filesystem::path> files;
    for (const std::filesystem::path& path : paths) {
        std::error_code toldWhenOpened;
        (is_regular_file(path, toldWhenOpened) ? files : folders).push_back(path);
    }

    std::vector<Log> logs;
    const Progress report = [&, count = files.size() + (folders.empty() ? 0 : 1)](double share) {
        if (progress) {
            progress((static_cast<double>(logs.size()) + share) / static_cast<double>(count));
        }
    };
    Warnings warnings;
    LogRequest request{.progress = report};
    std::vector<const LogFormat*> formats;
    for (const std::filesystem::path& file : files) {
        formats.push_back(&requireFormat(file));
        request.drivers.push_back(formats.back()->driver);
    }
    std::erase(request.drivers, "");
    if (!folders.empty()) {
        logs.push_back({openFolders(folders, vehicle, report)});
        request.vehicle = logs.front().source->description().vehicle;
    } else if (vehicle) {
        request.vehicle = readProfile(*vehicle, warnings);
    }
    for (std::size_t index = 0; index < files.size(); ++index) {
        request.path = files[index];
        logs.push_back(formats[index]->open(request));
    }
    placeLogs(logs, sonarOffset, warnings);
    if (logs.size() == 1 && warnings.empty() && logs.front().shift == Duration::zero()) {
        return std::move(logs.front().source);
    }
    return mergeLogs(std::move(logs), std::move(warnings));
}

} // namespace cenote::formats
