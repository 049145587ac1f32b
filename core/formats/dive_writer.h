#pragma once

#include <filesystem>

#include "core/dive/source.h"
#include "core/formats/progress.h"

namespace cenote::formats {

enum class ExistingDive { Refuse, Replace };

/// Writes the rest of a source as a dive folder, with its profile, beams, sound and truth. Nothing in the folder
/// changes until the source has been read to its end. Throws an Error.
void writeDive(const std::filesystem::path& folder, dive::Source& source, ExistingDive existing = ExistingDive::Refuse,
               const Progress& progress = {});

} // namespace cenote::formats
