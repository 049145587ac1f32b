#pragma once

#include <vector>

#include "core/formats/logs/log_formats.h"

namespace cenote::formats {

/// Sets each log's shift so that all are on the best clock among them, and adds a warning for whatever was assumed.
///
/// A local time is read in this computer's zone if the logs then overlap, and otherwise in the zone that makes them
/// overlap most. A log with no clock is taken to start with the others. `sonarOffset` is then added to sonars' logs.
void placeLogs(std::vector<Log>& logs, Duration sonarOffset, Warnings& warnings);

} // namespace cenote::formats
