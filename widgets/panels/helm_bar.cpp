#include "widgets/panels/helm_bar.h"

#include <QMenu>

#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

using control::PlanState;
using control::Steering;

QToolButton* helmButton(QAction* action, const char* role) {
    QToolButton* button = textButton(action);
    setRole(*button, role);
    button->setFixedHeight(30);
    return button;
}

QString progressOf(const control::Status& pilot) {
    const std::size_t steps = pilot.plan ? pilot.plan->steps.size() : 0;
    const QString place = HelmBar::tr("step %1 of %2").arg(std::min(pilot.step + 1, steps)).arg(steps);
    switch (pilot.planState) {
    case PlanState::Running:
        return HelmBar::tr("Plan at %1").arg(place);
    case PlanState::Paused:
        return HelmBar::tr("Plan paused at %1").arg(place);
    case PlanState::Finished:
        return HelmBar::tr("Plan finished");
    case PlanState::Aborted:
        return HelmBar::tr("Plan aborted");
    case PlanState::None:
        break;
    }
    return {};
}

/// Why it has stopped by itself, or has not done as it was asked, until there is other news.
QString complaintOf(const control::Status& pilot) {
    const bool complains = pilot.steering == Steering::Holding && pilot.failsafe.empty() && !pilot.events.empty() &&
                           pilot.events.back().severity == navigation::Event::Severity::Warning;
    return complains ? QString::fromStdString(pilot.events.back().text) : QString();
}

} // namespace

HelmBar::HelmBar(const Actions& actions)
    : sign_(new IconSign({}, 20)),
      state_(plainLabel({}, "strong")),
      activity_(plainLabel({}, "muted")),
      tether_(plainLabel()),
      planButtons_(new QWidget),
      faults_(new QToolButton),
      takeControl_(helmButton(actions.takeControl, "button")),
      arm_(helmButton(actions.arm, "button")) {
    setRole(*this, "panel");
    activity_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    describe(*tether_, tr("Tether"), tr("How much tether is out, and the turns in it; ↻ is clockwise"));
    planButtons_->setLayout(rowOf({}, 1));
    for (QAction* action : actions.plan) {
        planButtons_->layout()->addWidget(iconButton(action));
    }
    describe(*faults_, tr("Faults"), tr("Make a part of the simulated vehicle fail, or mend it"));
    faults_->setMenu(new QMenu(faults_));
    faults_->menu()->addActions(actions.faults);
    faults_->setPopupMode(QToolButton::InstantPopup);
    faults_->setFixedHeight(30);
    // Arm has a place of its own: pressing DISARM twice must not arm.
    QBoxLayout* row = rowOf({sign_, state_, activity_, tether_, planButtons_, faults_, takeControl_, arm_,
                             helmButton(actions.drive, "button"), helmButton(actions.hold, "hold"),
                             helmButton(actions.comeBack, "return"), helmButton(actions.disarm, "disarm")},
                            8);
    row->setStretchFactor(activity_, 1);
    row->setContentsMargins(14, 3, 8, 3);
    setLayout(row);
    takeControl_->hide();
    connect(actions.takeControl, &QAction::enabledChanged, takeControl_, &QWidget::setVisible);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

void HelmBar::present(const std::optional<control::Status>& pilot, const QString& whyNot, Units units) {
    const bool commanding = pilot && whyNot.isEmpty();
    planButtons_->setVisible(commanding);
    arm_->setVisible(commanding && pilot->steering == Steering::Disarmed);
    tether_->setVisible(pilot && pilot->tether);
    if (const auto tether = pilot ? pilot->tether : std::nullopt) {
        const QString sense = std::abs(tether->turns) < 0.05 ? "" : (tether->turns > 0 ? " ↻" : " ↺");
        tether_->setText(tr("Tether %1, %2 turns%3")
                             .arg(units.text(tether->paidOut, 0), fixedText(std::abs(tether->turns), 1), sense));
    }
    showFaults();
    if (!commanding) {
        showState("eye", Tone::Muted, tr("Watching"));
        activity_->setText(whyNot);
        return;
    }
    const QString complaint = complaintOf(*pilot);
    if (!pilot->failsafe.empty()) {
        showState("caution", Tone::Danger, tr("FAILSAFE: %1").arg(QString::fromStdString(pilot->failsafe)));
    } else if (!complaint.isEmpty()) {
        showState("caution", Tone::Caution, tr("Holding"));
    } else {
        const auto index = static_cast<int>(pilot->steering);
        showState(QStringList{"power", "hold", "route", "waypoint", "gamepad"}.at(index),
                  pilot->steering == Steering::Disarmed ? Tone::Muted : Tone::Accent,
                  QStringList{tr("Disarmed"), tr("Holding"), tr("Flying"), tr("Flying"), tr("By hand")}.at(index));
    }
    QStringList parts{progressOf(*pilot), complaint.isEmpty() ? QString::fromStdString(pilot->activity) : complaint,
                      pilot->metresToGo ? tr("%1 to go").arg(units.text(*pilot->metresToGo)) : QString()};
    parts.removeAll(QString());
    parts.removeAll(state_->text());
    activity_->setText(parts.join("  ·  "));
    activity_->setToolTip(plainToolTip(parts.join('\n')));
}

void HelmBar::showFaults() {
    const QList<QAction*> faults = faults_->menu()->actions();
    const auto present = std::ranges::count_if(faults, &QAction::isChecked);
    faults_->setVisible(std::ranges::any_of(faults, &QAction::isEnabled));
    faults_->setText(present > 0 ? tr("Faults: %1").arg(present) : tr("Faults"));
    setRole(*faults_, present > 0 ? "faulty" : "button");
}

void HelmBar::showState(const QString& icon, Tone tone, const QString& text) {
    if (text != state_->text() || icon != sign_->objectName()) {
        sign_->setObjectName(icon);
        sign_->setIcon(themedIcon(icon, tone));
        setRole(*state_, tone == Tone::Danger ? "urgent" : "strong");
        state_->setText(text);
    }
}

} // namespace cenote::widgets
