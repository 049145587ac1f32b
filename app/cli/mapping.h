#pragma once

#include <string>
#include <vector>

#include "core/formats/recording/recording.h"
#include "core/survey/site.h"

namespace cenote::cli {

/// All that came of playing a dive through an estimator.
struct Mapping {
    dive::Description dive;
    navigation::Snapshot last;
    survey::Site site; ///< Compacted as the settings say.
    std::vector<navigation::Landmark> landmarks;
    std::size_t bytesBeforeCompaction = 0;
    Warnings warnings; ///< About the input and the navigation.
};

/// Plays the source to its end, with a progress bar. The requests of a recording are made again at their times.
Mapping mapDive(dive::Source& source, navigation::Estimator& estimator,
                std::span<const formats::recording::TimedRequest> requests = {});

} // namespace cenote::cli
