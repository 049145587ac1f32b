#include "app/console/sounder.h"

#include <QApplication>
#include <cmath>
#include <cstring>
#include <numbers>
#include <utility>
#include <vector>

#include "app/console/sdl_part.h"

namespace cenote::console {
namespace {

constexpr int kSampleRate = 22'050;
constexpr std::chrono::milliseconds kRepeat(1500);

std::vector<float> twoNotes() {
    constexpr int kNoteSamples = kSampleRate / 5;
    std::vector<float> samples;
    for (const double hertz : {988.0, 740.0}) {
        for (int sample = 0; sample < kNoteSamples; ++sample) {
            const double swell = std::min(1.0, std::min(sample, kNoteSamples - sample) / 200.0);
            samples.push_back(
                static_cast<float>(0.5 * swell * std::sin(2 * std::numbers::pi * hertz * sample / kSampleRate)));
        }
    }
    return samples;
}

/// SDL could queue the samples itself, but it then gives its thread a stack so small that the thread-local data of our
/// libraries does not fit in it, and the device fails to open.
struct Chime {
    static void fill(void* chime, Uint8* stream, int bytes) {
        auto& [notes, played] = *static_cast<Chime*>(chime);
        const std::size_t count = std::min(notes.size() - played, static_cast<std::size_t>(bytes) / sizeof(float));
        std::memset(stream, 0, bytes);
        std::memcpy(stream, notes.data() + std::exchange(played, played + count), count * sizeof(float));
    }

    std::vector<float> notes = twoNotes();
    std::size_t played = 0;
};

} // namespace

void Sounder::setSounding(bool sounding) {
    if (sounding == sounding_) {
        return;
    }
    const std::scoped_lock lock(mutex_);
    sounding_ = sounding;
    if (!thread_.joinable()) {
        thread_ = std::jthread([this](const std::stop_token& stop) {
            work(stop);
            SDL_TLSCleanup();
        });
    }
    wake_.notify_one();
}

void Sounder::work(const std::stop_token& stop) {
    Chime chime;
    const SdlPart audio(SDL_INIT_AUDIO);
    const SDL_AudioSpec format{.freq = kSampleRate,
                               .format = AUDIO_F32SYS,
                               .channels = 1,
                               .samples = 1024,
                               .callback = Chime::fill,
                               .userdata = &chime};
    const SDL_AudioDeviceID device = audio.running() ? SDL_OpenAudioDevice(nullptr, 0, &format, nullptr, 0) : 0;

    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, stop, [this] { return sounding_; }) && !stop.stop_requested()) {
        if (device != 0) {
            SDL_LockAudioDevice(device);
            chime.played = 0;
            SDL_UnlockAudioDevice(device);
            SDL_PauseAudioDevice(device, 0);
        } else {
            QMetaObject::invokeMethod(qApp, &QApplication::beep);
        }
        wake_.wait_for(lock, stop, kRepeat, [] { return false; });
    }
    SDL_CloseAudioDevice(device);
}

} // namespace cenote::console
