#include "widgets/panels/status_strip.h"

#include <QAction>

#include "core/geometry/ellipse.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"
#include "widgets/panels/mode_choices.h"

namespace cenote::widgets {

using navigation::Health;
using navigation::Quality;
using navigation::Sensor;

StatusStrip::StatusStrip(QAction* alarms)
    : depth_(new Readout(tr("Depth"), tr("Below the surface"), {"000.0", "m"})),
      heading_(new Readout(tr("Heading"), tr("Clockwise from north"), {"0000°"})),
      altitude_(new Readout(tr("Altitude"), tr("Above the bottom, by the DVL"), {"000.0", "m"})),
      speed_(new Readout(tr("Speed"), tr("Over the ground"), {"0.00", "m/s"})),
      wall_(new Readout(tr("Nearest wall"), tr("From the hull, by recent echoes"), {"00000", "0 m"})),
      position_(new Readout(tr("Position"),
                            tr("How far the position can be trusted, and the error that it should be within 95 % of "
                               "the time, counting the map's own drift"),
                            {tr("Uncertain"), "±0.00 m"})),
      lamps_(new SensorLamps),
      modeCaption_(headingLabel(tr("Mode"))),
      mode_(new Segments(tr("Mode"), modeChoices())),
      bell_(new QToolButton) {
    setRole(*this, "panel");
    connect(mode_, &Segments::chosen, this, [this](int index) { emit modeChosen(static_cast<dive::Mode>(index)); });
    mode_->setFixedSize(190, 31);
    describe(*bell_, tr("Alarms"), tr("List the alarms"));
    bell_->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    bell_->setIconSize({24, 24});
    bell_->setFont(fontOf(11, QFont::DemiBold));
    bell_->setFixedSize(68, 52);
    connect(bell_, &QToolButton::clicked, alarms, &QAction::trigger);

    QBoxLayout* row = rowOf({}, 10);
    for (Readout* readout : {depth_, heading_, altitude_, speed_, wall_, position_}) {
        row->addWidget(readout, 10);
    }
    row->addStretch(1);
    row->addWidget(lamps_);
    row->addLayout(columnOf({modeCaption_, mode_}, 2));
    row->addWidget(bell_);
    row->setContentsMargins(16, 6, 8, 6);
    setLayout(row);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

void StatusStrip::present(const navigation::Snapshot& snapshot, const Cautions& cautions, Units units) {
    SensorLamps::Healths healths = snapshot.sensors;
    for (Health& health : healths) {
        health = cautions.silent && health != Health::Absent ? Health::Stale : health;
    }
    lamps_->present(healths);
    presentMotion(snapshot, healths, cautions, units);
    presentPosition(snapshot.estimate, cautions.silent, units);
    presentAlarms(cautions);

    mode_->setCurrent(static_cast<int>(snapshot.estimate.mode));
    const QString asked = modeChoices().at(static_cast<std::size_t>(snapshot.settings.mode)).label;
    const bool asAsked = snapshot.estimate.mode == snapshot.settings.mode;
    modeCaption_->setText((asAsked ? tr("Mode") : tr("Mode · fell back from %1").arg(asked)).toUpper());
}

void StatusStrip::presentMotion(const navigation::Snapshot& snapshot, const SensorLamps::Healths& healths,
                                const Cautions& cautions, Units units) {
    const auto anyIs = [&](Health health, std::initializer_list<Sensor> sensors) {
        return std::ranges::any_of(sensors,
                                   [&](Sensor one) { return healths.at(static_cast<std::size_t>(one)) == health; });
    };
    // A number is as good as the best of the sensors that can give it.
    const auto reading = [&](const QString& figures, const QString& unit, std::initializer_list<Sensor> sources) {
        const bool alive = anyIs(Health::Alive, sources);
        const bool heard = alive || anyIs(Health::Degraded, sources) || anyIs(Health::Stale, sources);
        return Readout::Value{.figures = heard ? figures : QString(), .unit = unit, .stale = heard && !alive};
    };
    const auto length = [&](std::optional<double> metres, Sensor source, bool alarming) {
        Readout::Value value =
            reading(metres ? fixedText(*metres / units.scale(), 1) : QString(), units.symbol(), {source});
        value.tone = alarming ? Tone::Danger : Tone::Plain;
        value.icon = alarming ? "caution" : "";
        return value;
    };
    const Pose& pose = snapshot.estimate.pose;
    depth_->setValue(length(pose.position.z(), Sensor::Depth, cautions.tooDeep));
    altitude_->setValue(length(snapshot.altitude, Sensor::Dvl, false));
    speed_->setValue(reading(fixedText(snapshot.velocity.norm() / units.scale(), 2), units.symbol("m/s"),
                             {Sensor::Dvl, Sensor::Inertial, Sensor::Odometry}));
    const QString heading = bearingText(pose.attitude.yaw);
    heading_->setValue(anyIs(Health::Absent, {Sensor::Attitude}) ? reading(heading, {}, {Sensor::Odometry, Sensor::Dvl})
                                                                 : reading(heading, {}, {Sensor::Attitude}));
    // An array with a few beams left out still measures the wall.
    Readout::Value wall = length(snapshot.nearestWall, Sensor::Sonar, cautions.nearWall);
    wall.stale = anyIs(Health::Stale, {Sensor::Sonar});
    wall_->setValue(wall);
}

void StatusStrip::presentPosition(const navigation::Estimate& estimate, bool silent, Units units) {
    const QString error = silent ? QString() : units.errorText(confidenceEllipse(estimate.covariance).major);
    if (estimate.quality == Quality::Lost) {
        position_->setValue({tr("LOST"), {}, Tone::Danger, "fault"});
    } else if (estimate.quality == Quality::Uncertain || silent) {
        position_->setValue({tr("Uncertain"), error, Tone::Caution, "caution"});
    } else {
        position_->setValue({tr("Good"), error, Tone::Good, "good"});
    }
}

void StatusStrip::presentAlarms(const Cautions& cautions) {
    QString text = tr("No alarm");
    Tone tone = Tone::Muted;
    if (cautions.activeAlarms > 0) {
        text = tr("%n active", nullptr, cautions.activeAlarms);
        tone = Tone::Danger;
    } else if (cautions.unacknowledged > 0) {
        text = tr("%n past", nullptr, cautions.unacknowledged);
        tone = Tone::Caution;
    }
    if (text != bell_->text()) {
        bell_->setText(text);
        bell_->setIcon(themedIcon("bell", tone));
    }
}

} // namespace cenote::widgets
