#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "core/formats/measurement_tables.h"
#include "core/formats/sound_files.h"
#include "core/foundation/error.h"

namespace cenote::formats {

/// Which files of a dive a folder has. Names are matched in any letter case, and a table may end in .csv.gz.
struct DiveFolder {
    struct Table {
        std::filesystem::path path;
        const MeasurementTable* kind;
    };

    /// Throws an Error if `folder` is not one, or holds two files for the same thing.
    explicit DiveFolder(const std::filesystem::path& folder);

    std::string name;
    std::vector<Table> tables;
    std::optional<std::filesystem::path> profile;
    std::optional<std::filesystem::path> beams;
    std::optional<std::filesystem::path> truth;
    std::optional<std::filesystem::path> trueTargets;
    std::optional<SoundFiles> sound;          ///< Any that the folder lacks has its usual name.
    std::vector<std::filesystem::path> files; ///< All of the above.
    Warnings warnings;                        ///< About tables that will not be read.
};

} // namespace cenote::formats
