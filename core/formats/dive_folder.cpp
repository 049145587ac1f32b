#include "core/formats/dive_folder.h"

#include <map>

#include <fmt/format.h>

#include "core/foundation/text.h"

namespace cenote::formats {
namespace {

namespace fs = std::filesystem;

/// The folder's files by their names, folded and without ".gz".
std::multimap<std::string, fs::path> listFiles(const fs::path& folder) {
    std::error_code fault;
    if (fs::is_regular_file(folder, fault)) {
        throw Error(fmt::format("{}: is a file, but a dive is a folder of tables", folder.string()));
    }
    std::multimap<std::string, fs::path> files;
    for (fs::directory_iterator entry(folder, fault); !fault && entry != fs::directory_iterator();
         entry.increment(fault)) {
        std::string name = folded(entry->path().filename().string());
        if (name.ends_with(".gz")) {
            name.resize(name.size() - 3);
        }
        files.emplace(name, entry->path());
    }
    if (fault) {
        throw Error(fmt::format("{}: {}", folder.string(), fault.message()));
    }
    return files;
}

std::string nameOfFolder(const fs::path& folder) {
    const fs::path whole = fs::absolute(folder).lexically_normal();
    return (whole.has_filename() ? whole : whole.parent_path()).filename().string();
}

} // namespace

DiveFolder::DiveFolder(const fs::path& folder) {
    auto unclaimed = listFiles(folder);
    name = nameOfFolder(folder);
    const auto claim = [&](const std::string& fileName) -> std::optional<fs::path> {
        const auto found = unclaimed.extract(fileName);
        if (!found) {
            return std::nullopt;
        }
        if (const auto other = unclaimed.find(fileName); other != unclaimed.end()) {
            throw Error(
                fmt::format("{} and {} are both there; remove one", found.mapped().string(), other->second.string()));
        }
        return files.emplace_back(found.mapped());
    };

    for (const MeasurementTable& kind : measurementTables()) {
        if (const auto path = claim(kind.layout.fileName())) {
            tables.push_back({*path, &kind});
        }
    }
    profile = claim("vehicle.toml");
    beams = claim("beams.csv");
    truth = claim("truth.csv");
    trueTargets = claim("targets.csv");
    SoundFiles found = SoundFiles::in(folder);
    const std::size_t claimedBefore = files.size();
    for (fs::path* path : {&found.sound, &found.pulse, &found.elements, &found.pings}) {
        *path = claim(path->filename().string()).value_or(*path);
    }
    if (files.size() > claimedBefore) {
        sound = found;
    }
    for (const auto& [fileName, path] : unclaimed) {
        if (fileName.ends_with(".csv") && !fileName.starts_with('.')) {
            warnings.push_back(fmt::format("{}: is not used, as no table of a dive has that name", path.string()));
        }
    }
}

} // namespace cenote::formats
