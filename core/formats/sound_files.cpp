#include "core/formats/sound_files.h"

#include <fmt/format.h>
#include <sndfile.hh>

#include "core/formats/quantities.h"
#include "core/formats/table_reader.h"
#include "core/formats/table_writer.h"
#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

namespace fs = std::filesystem;
using Samples = dive::ArrayPing::Samples;

constexpr int kMostElements = 64;
constexpr sf_count_t kLongestPulse = 1 << 16;

/// In samples. What is heard later, before the next ping, is passed over.
constexpr sf_count_t kLongestListening = 1 << 18;

const TableLayout& elementLayout() {
    static const Quantity offset = quantities::length(-100, 100);
    static const TableLayout layout{"hydrophones", {{"forward", offset}, {"starboard", offset}, {"down", offset}}};
    return layout;
}

const TableLayout& pingLayout() {
    static const TableLayout layout{"pings", {{"time", quantities::time()}, {"sample", {{}, 0, 1e12, 0}}}};
    return layout;
}

SndfileHandle openSound(const fs::path& path) {
    SndfileHandle file(path.string());
    if (file.error() != SF_ERR_NO_ERROR) {
        throw Error(fmt::format("{}: cannot be read as sound: {}", path.string(), file.strError()));
    }
    return file;
}

Samples readSamples(SndfileHandle& file, const fs::path& path, sf_count_t first, sf_count_t count) {
    Samples samples(count, file.channels());
    if (file.seek(first, SEEK_SET) != first || file.readf(samples.data(), count) != count) {
        throw Error(fmt::format("{}: cannot be read past sample {}", path.string(), first));
    }
    if (!samples.allFinite() || !(samples.array().abs() < 1e6F).all()) {
        throw Error(fmt::format("{}: a sample after {} is far past full scale, or no number", path.string(), first));
    }
    return samples;
}

dive::HydrophoneArray readArray(const SoundFiles& files, const SndfileHandle& sound) {
    dive::HydrophoneArray array{.sampleRate = sound.samplerate()};
    for (TableReader row(files.elements, elementLayout()); row.nextRow();) {
        if (std::ssize(array.elements) == kMostElements) {
            row.fail(fmt::format("an array may have at most {} hydrophones", kMostElements));
        }
        array.elements.emplace_back(row.number(0), row.number(1), row.number(2));
    }
    if (std::ssize(array.elements) != sound.channels()) {
        throw Error(fmt::format("{}: has {} channels, but {} places {} hydrophones", files.sound.string(),
                                sound.channels(), files.elements.filename().string(), array.elements.size()));
    }
    SndfileHandle pulse = openSound(files.pulse);
    if (pulse.channels() != 1 || pulse.samplerate() != sound.samplerate() || pulse.frames() > kLongestPulse) {
        throw Error(fmt::format("{}: must be one channel of at most {} samples, at the hydrophones' {} Hz",
                                files.pulse.string(), kLongestPulse, sound.samplerate()));
    }
    array.pulse = readSamples(pulse, files.pulse, 0, pulse.frames());
    return array;
}

/// A sound file that appears on commit().
class SoundWriter {
public:
    SoundWriter(const fs::path& path, int channels, int sampleRate)
        : path_(path),
          file_(path),
          sound_(file_.descriptor(), /*close_desc=*/false, SFM_WRITE, SF_FORMAT_RF64 | SF_FORMAT_PCM_16, channels,
                 sampleRate) {
        sound_.command(SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
        sound_.command(SFC_SET_CLIPPING, nullptr, SF_TRUE);
    }

    void write(const Samples& samples) {
        if (sound_.writef(samples.data(), samples.rows()) != samples.rows()) {
            throw Error(fmt::format("{}: cannot be written: {}", path_.string(), sound_.strError()));
        }
    }

    void commit() {
        sound_ = {};
        file_.commit();
    }

private:
    fs::path path_;
    AtomicFile file_;
    SndfileHandle sound_;
};

} // namespace

SoundFiles SoundFiles::in(const fs::path& folder) {
    return {folder / "hydrophones.wav", folder / "pulse.wav", folder / elementLayout().fileName(),
            folder / pingLayout().fileName()};
}

SoundRecording readSound(const SoundFiles& files) {
    SndfileHandle sound = openSound(files.sound);
    SoundRecording recording{.track = {.array = readArray(files, sound)}};
    std::vector<sf_count_t> starts;
    for (TableReader row(files.pings, pingLayout()); row.nextRow();) {
        const Time time = timeAt(row.number(0));
        const sf_count_t start = std::llround(row.number(1));
        if (static_cast<double>(start) != row.number(1)) {
            row.fail(fmt::format("sample must be a whole number, with no thousands separator, not {}", row.number(1)));
        }
        if (!starts.empty() && (start <= starts.back() || time <= recording.times.back())) {
            row.fail("each ping must be later than the one before, in time and in sample");
        }
        if (start >= sound.frames()) {
            row.fail(fmt::format("sample {} is past the end of {}, which has {}", start,
                                 files.sound.filename().string(), sound.frames()));
        }
        starts.push_back(start);
        recording.times.push_back(time);
    }
    starts.push_back(sound.frames());
    recording.track.next = [sound, starts, path = files.sound, times = recording.times,
                            ping = std::size_t{0}]() mutable -> std::optional<dive::ArrayPing> {
        if (ping == times.size()) {
            return std::nullopt;
        }
        const std::size_t own = ping++;
        const sf_count_t count = std::min(starts[own + 1] - starts[own], kLongestListening);
        return dive::ArrayPing{times[own], readSamples(sound, path, starts[own], count)};
    };
    return recording;
}

void writeSound(const fs::path& folder, const dive::Soundtrack& track) {
    const SoundFiles files = SoundFiles::in(folder);
    SoundWriter sound(files.sound, static_cast<int>(track.array.elements.size()), track.array.sampleRate);
    TableWriter pings(folder, pingLayout());
    for (double written = 0; const std::optional<dive::ArrayPing> ping = track.next();) {
        pings.writeRow({toSeconds(ping->time), written});
        sound.write(ping->samples);
        written += static_cast<double>(ping->samples.rows());
    }
    SoundWriter pulse(files.pulse, 1, track.array.sampleRate);
    pulse.write(track.array.pulse);
    TableWriter elements(folder, elementLayout());
    for (const BodyVector& element : track.array.elements) {
        elements.writeRow({element.x(), element.y(), element.z()});
    }
    sound.commit();
    pings.commit();
    pulse.commit();
    elements.commit();
}

} // namespace cenote::formats
