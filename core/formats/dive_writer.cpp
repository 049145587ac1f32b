#include "core/formats/dive_writer.h"

#include <map>
#include <set>

#include <fmt/format.h>

#include "core/formats/beam_table.h"
#include "core/formats/dive_folder.h"
#include "core/formats/profile_file.h"
#include "core/formats/track_table.h"

namespace cenote::formats {

void writeDive(const std::filesystem::path& folder, dive::Source& source, ExistingDive existing,
               const Progress& progress) {
    prepareFolder(folder);
    const std::vector<std::filesystem::path> oldFiles = DiveFolder(folder).files;
    if (!oldFiles.empty() && existing == ExistingDive::Refuse) {
        throw Error(
            fmt::format("{}: already holds a dive, which would be lost; choose another folder", folder.string()));
    }

    const dive::Description& description = source.description();
    std::map<const MeasurementTable*, TableWriter> tables;
    while (const auto measurement = source.next()) {
        const MeasurementTable& kind = tableFor(measurement->reading);
        const auto* scan = std::get_if<dive::ScanReading>(&measurement->reading);
        const std::size_t bins = scan ? std::max<std::size_t>(scan->bins.size(), 1) : 0;
        kind.write(tables.try_emplace(&kind, folder, kind.layout, bins).first->second, *measurement);
        if (progress) {
            progress(description.shareAt(measurement->time));
        }
    }

    std::set<std::filesystem::path> written{"vehicle.toml"};
    if (const std::optional<dive::Soundtrack> sound = source.soundtrack()) {
        writeSound(folder, *sound);
        std::ranges::copy(SoundFiles::in({}).all(), std::inserter(written, written.end()));
    }
    if (const std::vector<WorldVector> targets = source.trueTargets(); !targets.empty()) {
        writeTargets(folder, targets);
        written.insert("targets.csv");
    }
    dive::VehicleProfile withoutBeams = description.vehicle;
    withoutBeams.beams.clear();
    writeProfile(folder / "vehicle.toml", withoutBeams);
    if (!description.vehicle.beams.empty()) {
        writeBeams(folder, description.vehicle.beams);
        written.insert("beams.csv");
    }
    if (const std::vector<TimedPose> truth = source.truth(); !truth.empty()) {
        writeTrack(folder, "truth", truth);
        written.insert("truth.csv");
    }
    for (auto& [kind, table] : tables) {
        table.commit();
        written.insert(kind->layout.fileName());
    }
    for (const std::filesystem::path& old : oldFiles) {
        if (std::error_code fault; !written.contains(old.filename()) && !std::filesystem::remove(old, fault) && fault) {
            throw Error(
                fmt::format("{}: belongs to the old dive, and cannot be removed: {}", old.string(), fault.message()));
        }
    }
}

} // namespace cenote::formats
