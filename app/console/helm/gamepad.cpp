#include "app/console/helm/gamepad.h"

#include "app/console/sdl_part.h"

namespace cenote::console {
namespace {

/// A worn stick comes to rest this far from its centre.
constexpr double kDeadZone = 0.15;

double travelOf(SDL_GameController* pad, SDL_GameControllerAxis axis) {
    const double share = SDL_GameControllerGetAxis(pad, axis) / double{SDL_JOYSTICK_AXIS_MAX};
    return std::copysign(std::clamp((std::abs(share) - kDeadZone) / (1 - kDeadZone), 0.0, 1.0), share);
}

} // namespace

struct Gamepad::Device {
    SdlPart sdl{SDL_INIT_GAMECONTROLLER};
    std::unique_ptr<SDL_GameController, void (*)(SDL_GameController*)> pad{nullptr, SDL_GameControllerClose};
};

Gamepad::Gamepad() : device_(std::make_unique<Device>()) {
    // The window is not SDL's, and nothing reads SDL's events.
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    if (device_->sdl.running()) {
        SDL_JoystickEventState(SDL_IGNORE);
        SDL_GameControllerEventState(SDL_IGNORE);
    }
}

Gamepad::~Gamepad() = default;

std::optional<Gamepad::Reading> Gamepad::read() {
    if (!device_->sdl.running()) {
        return std::nullopt;
    }
    SDL_GameControllerUpdate();
    SDL_GameController* pad = device_->pad.get();
    if (pad == nullptr || SDL_GameControllerGetAttached(pad) == SDL_FALSE) {
        // One that is opened now has no state until the next update.
        device_->pad.reset();
        for (int index = 0; !device_->pad && index < SDL_NumJoysticks(); ++index) {
            device_->pad.reset(SDL_IsGameController(index) == SDL_TRUE ? SDL_GameControllerOpen(index) : nullptr);
        }
        return std::nullopt;
    }
    return Reading{QString::fromUtf8(SDL_GameControllerName(pad)),
                   {.forward = -travelOf(pad, SDL_CONTROLLER_AXIS_LEFTY),
                    .starboard = travelOf(pad, SDL_CONTROLLER_AXIS_LEFTX),
                    .down = travelOf(pad, SDL_CONTROLLER_AXIS_RIGHTY),
                    .turn = travelOf(pad, SDL_CONTROLLER_AXIS_RIGHTX)},
                   SDL_GameControllerGetButton(pad, SDL_CONTROLLER_BUTTON_B) != 0};
}

} // namespace cenote::console
