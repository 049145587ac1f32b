#pragma once

#include "core/formats/logs/log_formats.h"

/// Other programs' logs. Each has a file of its own, and one line in logFormats().
namespace cenote::formats {

LogFormat pingViewerFormat();
LogFormat telemetryLogFormat();
LogFormat pd0Format();
LogFormat tritechCsvFormat();
LogFormat waterLinkedFormat();
LogFormat vectorNavFormat();
LogFormat nmeaFormat();

} // namespace cenote::formats
