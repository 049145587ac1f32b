#pragma once

#include <QLabel>

#include "widgets/controls/readout.h"
#include "widgets/controls/segments.h"
#include "widgets/controls/units.h"
#include "widgets/panels/sensor_lamps.h"

namespace cenote::widgets {

/// Where the vehicle is, how sure that is, and whether every sensor is alive: large enough to read across a deck.
class StatusStrip : public QWidget {
    Q_OBJECT

public:
    /// What the snapshot cannot say.
    struct Cautions {
        bool silent = false; ///< Nothing at all is reporting, so the snapshot itself is old.
        bool nearWall = false;
        bool tooDeep = false;
        int activeAlarms = 0;
        int unacknowledged = 0;
    };

    /// `alarms` is triggered by a click on the bell.
    explicit StatusStrip(QAction* alarms);

    void present(const navigation::Snapshot& snapshot, const Cautions& cautions, Units units);

signals:
    void modeChosen(dive::Mode mode);

private:
    void presentMotion(const navigation::Snapshot& snapshot, const SensorLamps::Healths& healths,
                       const Cautions& cautions, Units units);
    void presentPosition(const navigation::Estimate& estimate, bool silent, Units units);
    void presentAlarms(const Cautions& cautions);

    Readout* depth_;
    Readout* heading_;
    Readout* altitude_;
    Readout* speed_;
    Readout* wall_;
    Readout* position_;
    SensorLamps* lamps_;
    QLabel* modeCaption_;
    Segments* mode_;
    QToolButton* bell_;
};

} // namespace cenote::widgets
