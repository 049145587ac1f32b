#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/dive/source.h"
#include "core/formats/progress.h"

namespace cenote::formats {

/// One part of a dive, and what is needed to lay it beside the others.
struct Log {
    /// What its times count from, best first.
    enum class Clock {
        Shared,    ///< 1970 in UTC, or whatever the user's other files use.
        Local,     ///< 1970 in a time zone that the log does not name.
        TimeOfDay, ///< Some midnight.
        Elapsed,   ///< The log's own start.
    };

    std::unique_ptr<dive::Source> source;
    Clock clock = Clock::Shared;
    bool sonarOnly = false; ///< A sonar program's log, to which the user's offset applies.
    Duration shift{};       ///< To add to its times.
};

/// What a log is opened with.
struct LogRequest {
    std::filesystem::path path;
    std::optional<dive::VehicleProfile> vehicle; ///< Replaces any profile in the file.
    std::vector<std::string_view> drivers;       ///< Of all the dive's logs, so that each quantity comes from one.
    Progress progress;
};

/// A kind of file that holds a dive, or part of one.
struct LogFormat {
    static constexpr std::size_t kHeadSize = std::size_t{256} * 1024;

    std::string_view name;

    /// `head` is the file's first kHeadSize bytes, or all of a shorter one.
    bool (*recognises)(std::string_view head);

    /// Throws an Error that names the file and the cause.
    Log (*open)(const LogRequest& request);

    std::string_view driver; ///< Of the device whose log it is, if that may measure what another does.
};

/// Those that are recognised most surely come first.
std::span<const LogFormat> logFormats();

/// Null if the file is of no such kind. Throws an Error if it cannot be read.
const LogFormat* logFormatOf(const std::filesystem::path& path);

} // namespace cenote::formats
