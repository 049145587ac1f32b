#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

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

/// A kind of file that holds a dive, or part of one.
struct LogFormat {
    static constexpr std::size_t kHeadSize = std::size_t{256} * 1024;

    std::string_view name;

    /// `head` is the file's first kHeadSize bytes, or all of a shorter one.
    bool (*recognises)(std::string_view head);

    /// A `vehicle` replaces any profile in the file. Throws an Error that names the file and the cause.
    Log (*open)(const std::filesystem::path& path, const std::optional<dive::VehicleProfile>& vehicle,
                const Progress& progress);
};

/// Those that are recognised most surely come first.
std::span<const LogFormat> logFormats();

/// Null if the file is of no such kind. Throws an Error if it cannot be read.
const LogFormat* logFormatOf(const std::filesystem::path& path);

} // namespace cenote::formats
