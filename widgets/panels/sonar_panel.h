#pragma once

#include <QLabel>

#include "widgets/panels/beam_chart.h"
#include "widgets/panels/polar_view.h"

namespace cenote::widgets {

/// Whichever sonars the vehicle has.
class SonarPanel : public QWidget {
    Q_OBJECT

public:
    struct Sonars {
        const std::vector<dive::ScanReading>& sweep;
        const std::vector<std::optional<double>>& echoes;
        const std::vector<dive::PencilBeam>& array;
        const std::vector<navigation::BeamView>& ping;
        bool stale;
        bool mapsLandmarks = false;
    };

    SonarPanel();
    void present(const Sonars& sonars, Units units);

private:
    QLabel* stale_;
    PolarView* polar_;
    BeamChart* chart_;
    QLabel* none_;
};

} // namespace cenote::widgets
