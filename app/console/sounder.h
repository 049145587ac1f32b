#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

namespace cenote::console {

/// The alarm's sound. It has a thread of its own, because opening an audio device can block.
class Sounder {
public:
    /// Repeats two notes until turned off. With no audio device, it rings the display's bell.
    void setSounding(bool sounding);
    [[nodiscard]] bool sounding() const { return sounding_; }

private:
    void work(const std::stop_token& stop);

    std::mutex mutex_;
    std::condition_variable_any wake_;
    bool sounding_ = false;
    std::jthread thread_;
};

} // namespace cenote::console
