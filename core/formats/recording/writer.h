#pragma once

#include <filesystem>

#include "core/dive/source.h"
#include "core/formats/mcap/writer.h"
#include "core/formats/progress.h"
#include "core/formats/recording/entry.h"

namespace cenote::formats::recording {

/// The profile as a recording gives it back, to twelve digits. A dive that is to be repeated exactly navigates by this.
dive::VehicleProfile asRecorded(const dive::VehicleProfile& vehicle);

/// Makes the bytes of a recording. It does no input or output.
class Writer {
public:
    /// The profile is written as it is, so give the one that asRecorded() was given.
    explicit Writer(const dive::Description& dive);

    void add(const Entry& entry);

    /// Only whole chunks, unless flush() or finish() came before.
    std::string takeBytes() { return file_.takeBytes(); }
    void flush() { file_.endChunk(); }
    void finish() { file_.finish(); }

private:
    void declareChannels(const dive::VehicleProfile& vehicle);
    void put(const std::string& topic, Time time, const std::string& data);
    [[nodiscard]] std::uint64_t logTimeOf(Time time) const;

    mcap::Writer file_;
    Time origin_; ///< Of the log times, which cannot be negative or beyond the year 2554.
    std::map<std::string, mcap::ChannelId> channels_;
    std::vector<std::string> deviceTopics_;
};

/// Writes the rest of a source, with its profile and truth. The file appears whole or not at all, and never replaces
/// another. Throws an Error.
void writeRecording(const std::filesystem::path& path, dive::Source& source, const formats::Progress& progress = {});

} // namespace cenote::formats::recording
