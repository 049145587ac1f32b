#pragma once

#include <filesystem>

#include "core/dive/source.h"
#include "core/formats/progress.h"
#include "core/refine/refinement.h"

/// Finished maps, as both programs open and make them.
namespace cenote::session {

struct OpenedSite {
    survey::Site site;
    std::vector<std::filesystem::path> inputs; ///< Every file that an export must not replace.
    std::filesystem::path mapFile;             ///< Where its places are kept. Empty unless that is a .cmap.
};

/// Whether openSite() is for this path: a folder of results, a .cmap, an OctoMap, or an OBJ, PLY or STL mesh.
bool isSite(const std::filesystem::path& path);

/// A mesh has z up, and gets cells of `meshResolution` if that is not 0. Throws an Error that names the file and the
/// cause.
OpenedSite openSite(const std::filesystem::path& path, double meshResolution = 0);

refine::Refinement refineSource(dive::Source& source, const dive::VehicleProfile& vehicle,
                                const refine::FirstPass& first, const formats::Progress& progress);

/// One or two sentences on what refining did.
std::string describe(const refine::Refinement& refinement);

} // namespace cenote::session
