#pragma once

#include <filesystem>
#include <variant>

#include "app/session/checkpoints.h"
#include "core/formats/recording/recording.h"

namespace cenote::session {

using formats::recording::NamedMap;

/// What a run starts from.
struct Setup {
    dive::Settings settings;
    AlarmLimits limits;
    std::optional<NamedMap> prior;
    CheckpointLimits checkpoints;
    std::filesystem::path recordings; ///< The folder into which a simulated dive is recorded, if any.
};

/// A map is a new prior. Wall work comes from the pilot, and the rest from the operator.
using Request = std::variant<navigation::Request, AlarmLimits, NamedMap, WallWork>;

formats::recording::AlarmValues recordedForm(const AlarmLimits& limits);
formats::recording::Request recordedForm(const Request& request);
Request playedForm(const formats::recording::Request& request);

/// With the settings and alarm limits that a recording had live, and its prior map unless `setup` has one. Unchanged
/// if there is no recording, or nobody navigated it.
Setup repeating(const formats::recording::Recording* recording, Setup setup);

} // namespace cenote::session
