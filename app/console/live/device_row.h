#pragma once

#include <QComboBox>

#include "app/session/live/health.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"

namespace cenote::console {

/// Edits one [[device]] of a profile, and shows how it did in a test.
class DeviceRow : public QWidget {
    Q_OBJECT

public:
    /// `number` counts from 1, and tells the rows apart for screen readers.
    DeviceRow(dive::VehicleProfile::Device device, int number);

    /// The options stay with the driver that they were given for.
    [[nodiscard]] dive::VehicleProfile::Device device() const;

    /// Unless the device is alive, nothing is said against it before `patienceIsOver`.
    void showTest(const session::DeviceHealth& health, bool patienceIsOver);
    void clearTest();

signals:
    void edited();
    void removalAsked();

private:
    dive::VehicleProfile::Device given_;
    QComboBox* driver_;
    QComboBox* link_;
    widgets::IconSign* sign_;
    QLabel* outcome_;
};

} // namespace cenote::console
