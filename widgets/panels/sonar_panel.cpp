#include "widgets/panels/sonar_panel.h"

#include "widgets/controls/parts.h"

namespace cenote::widgets {

SonarPanel::SonarPanel()
    : stale_(plainLabel(tr("The sonar is silent: this is old."), "error")),
      polar_(new PolarView),
      chart_(new BeamChart),
      none_(plainLabel({}, "muted")) {
    for (QLabel* label : {stale_, none_}) {
        label->setAlignment(Qt::AlignCenter);
    }
    stale_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setLayout(columnOf({stale_, polar_, chart_, none_}, 2));
    present({{}, {}, {}, {}, false}, {});
}

void SonarPanel::present(const Sonars& sonars, Units units) {
    stale_->setVisible(sonars.stale);
    polar_->setVisible(!sonars.sweep.empty());
    chart_->setVisible(!sonars.array.empty());
    none_->setVisible(sonars.sweep.empty() && sonars.array.empty());
    none_->setText(sonars.mapsLandmarks ? tr("Sightings are drawn in the view") : tr("No sonar data"));
    polar_->present(sonars.sweep, sonars.echoes, units);
    chart_->present(sonars.array, sonars.ping, units);
}

} // namespace cenote::widgets
