#pragma once

#include <QString>
#include <memory>

#include "core/control/orders.h"

namespace cenote::console {

/// The first gamepad that SDL knows the layout of. It may be plugged in and out at any time.
class Gamepad {
public:
    struct Reading {
        QString name;
        control::Sticks sticks; ///< Exactly zero near their centres.
        bool hold = false;
    };

    Gamepad();
    ~Gamepad();

    /// None if there is no gamepad.
    std::optional<Reading> read();

private:
    struct Device;

    std::unique_ptr<Device> device_;
};

} // namespace cenote::console
