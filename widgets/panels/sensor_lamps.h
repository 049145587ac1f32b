#pragma once

#include <QWidget>

#include "core/navigation/snapshot.h"

namespace cenote::widgets {

/// The health of each sensor that has been heard from, by colour and by shape.
class SensorLamps : public QWidget {
    Q_OBJECT

public:
    using Healths = std::array<navigation::Health, navigation::kSensorCount>;

    static QString nameOf(navigation::Sensor sensor);

    SensorLamps();
    void present(const Healths& healths);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Healths healths_{};
};

} // namespace cenote::widgets
