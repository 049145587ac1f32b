#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "app/session/live/health.h"
#include "core/formats/open_file.h"
#include "core/formats/recording/writer.h"

namespace cenote::session {

/// Puts a dive on the disk as it happens, from a thread of its own. Any thread may call it, and none waits for the
/// disk.
///
/// While the disk takes nothing the dive is kept in memory, and written once there is room. Only beyond `memory` bytes
/// is anything dropped, and then the recording says so.
class Recorder {
public:
    /// Called on the recorder's thread, and again for as long as it throws an Error.
    using Opener = std::function<formats::OpenFile()>;

    static constexpr std::size_t kUsualMemory = std::size_t{256} << 20U;

    Recorder(const dive::Description& dive, Opener open, std::size_t memory = kUsualMemory);

    void add(formats::recording::Entry entry);

    /// Writes what is left and the index, waits for that, and closes the file. The destructor does the same.
    void finish();

    [[nodiscard]] RecorderHealth health() const;

private:
    using Clock = std::chrono::steady_clock;

    void work(const std::stop_token& stop);
    void writeQueued(bool last);
    void closeGap();

    std::size_t memory_;

    // The recorder's thread.
    Opener open_;
    std::optional<formats::OpenFile> file_;
    formats::recording::Writer writer_;
    std::string unwritten_;

    // Shared.
    mutable std::mutex mutex_;
    std::condition_variable_any wake_;
    std::vector<formats::recording::Entry> queue_;
    std::size_t queuedBytes_ = 0;
    std::size_t unwrittenBytes_ = 0;
    std::optional<std::pair<Time, Time>> gap_;
    std::optional<Clock::time_point> writingSince_;
    RecorderHealth health_;

    std::jthread worker_;
};

/// A name in `folder` from the local time and the dive's.
std::filesystem::path recordingPath(const std::filesystem::path& folder, const std::string& diveName);

/// Makes the file and its folder. If the name is taken, a number is added to it.
Recorder::Opener newFileAt(const std::filesystem::path& path);

} // namespace cenote::session
