#pragma once

#include <filesystem>

#include "core/dive/soundtrack.h"

/// A hydrophone array's recording, as the four files of a dive folder that docs/formats.md describes.
namespace cenote::formats {

struct SoundFiles {
    /// Under their usual names.
    static SoundFiles in(const std::filesystem::path& folder);

    [[nodiscard]] std::vector<std::filesystem::path> all() const { return {sound, pulse, elements, pings}; }

    std::filesystem::path sound;
    std::filesystem::path pulse;
    std::filesystem::path elements;
    std::filesystem::path pings;
};

struct SoundRecording {
    dive::Soundtrack track;  ///< Reads the sound as it is asked for it.
    std::vector<Time> times; ///< Of its pings.
};

/// Throws an Error that names the file and the cause.
SoundRecording readSound(const SoundFiles& files);

/// In 16 bits, with the pings back to back. Throws an Error.
void writeSound(const std::filesystem::path& folder, const dive::Soundtrack& track);

} // namespace cenote::formats
