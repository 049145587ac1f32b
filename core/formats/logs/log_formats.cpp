#include "core/formats/logs/log_formats.h"

#include <algorithm>

#include "core/formats/imports/imports.h"
#include "core/formats/input_file.h"
#include "core/formats/recording/recording.h"

namespace cenote::formats {

std::span<const LogFormat> logFormats() {
    // A recording holds devices' raw bytes, a PD0 may hold NMEA, and VectorNav's sentences pass for NMEA's.
    static const std::vector<LogFormat> formats{
        recording::logFormat(), pingViewerFormat(),  telemetryLogFormat(), pd0Format(),
        tritechCsvFormat(),     waterLinkedFormat(), vectorNavFormat(),    nmeaFormat()};
    return formats;
}

const LogFormat* logFormatOf(const std::filesystem::path& path) {
    const std::string head = InputFile(path).read(LogFormat::kHeadSize);
    const auto formats = logFormats();
    const auto found = std::ranges::find_if(formats, [&](const LogFormat& format) { return format.recognises(head); });
    return found == formats.end() ? nullptr : &*found;
}

} // namespace cenote::formats
