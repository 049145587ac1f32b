#pragma once

#include <mutex>

#include <SDL.h>

namespace cenote::console {

/// Keeps one of SDL's subsystems running. They share state, so two threads may not start or stop them at once.
class SdlPart {
public:
    explicit SdlPart(Uint32 subsystem) : subsystem_(subsystem) {
        const std::scoped_lock lock(turn());
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        running_ = SDL_InitSubSystem(subsystem) == 0;
    }

    SdlPart(const SdlPart&) = delete;
    SdlPart& operator=(const SdlPart&) = delete;

    ~SdlPart() {
        const std::scoped_lock lock(turn());
        if (running_) {
            SDL_QuitSubSystem(subsystem_);
        }
    }

    [[nodiscard]] bool running() const { return running_; }

private:
    static std::mutex& turn() {
        static std::mutex mutex;
        return mutex;
    }

    Uint32 subsystem_;
    bool running_ = false;
};

} // namespace cenote::console
