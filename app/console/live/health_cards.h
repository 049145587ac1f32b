#pragma once

#include <QCoreApplication>

#include "app/session/live/health.h"
#include "widgets/panels/devices_panel.h"

namespace cenote::console {

/// Puts the health of devices and of the recorder into words.
class HealthCards {
    Q_DECLARE_TR_FUNCTIONS(HealthCards)

public:
    static widgets::StateCard::State of(const session::DeviceHealth& device);
    static widgets::StateCard::State of(const session::RecorderHealth& recorder);
};

} // namespace cenote::console
