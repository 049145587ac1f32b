#pragma once

#include <vector>

#include "core/formats/logs/log_formats.h"

namespace cenote::formats {

/// The logs as one stream, each moved by its shift. The profile is the first log's, with any beams and origin that only
/// the others know. `warnings` are told before the logs' own.
std::unique_ptr<dive::Source> mergeLogs(std::vector<Log> logs, Warnings warnings);

} // namespace cenote::formats
