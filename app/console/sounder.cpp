#include "app/console/sounder.h"

#include <QApplication>
#include <cmath>
#include <numbers>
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

} // namespace

void Sounder::setSounding(bool sounding) {
    if (sounding == sounding_) {
        return;
    }
    const std::scoped_lock lock(mutex_);
    sounding_ = sounding;
    if (!thread_.joinable()) {
        thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
    }
    wake_.notify_one();
}

void Sounder::work(const std::stop_token& stop) {
    const SdlPart audio(SDL_INIT_AUDIO);
    const SDL_AudioSpec format{.freq = kSampleRate, .format = AUDIO_F32SYS, .channels = 1, .samples = 1024};
    const SDL_AudioDeviceID device = audio.running() ? SDL_OpenAudioDevice(nullptr, 0, &format, nullptr, 0) : 0;
    const std::vector<float> notes = twoNotes();

    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, stop, [this] { return sounding_; }) && !stop.stop_requested()) {
        if (device != 0) {
            SDL_QueueAudio(device, notes.data(), static_cast<Uint32>(notes.size() * sizeof(float)));
            SDL_PauseAudioDevice(device, 0);
        } else {
            QMetaObject::invokeMethod(qApp, &QApplication::beep);
        }
        wake_.wait_for(lock, stop, kRepeat, [] { return false; });
    }
}

} // namespace cenote::console
