#include "app/console/helm/helm_control.h"

#include <QApplication>

#include "app/console/dialogs.h"
#include "widgets/controls/parts.h"

namespace cenote::console {

using control::Action;
using control::PlanState;

HelmControl::HelmControl(QWidget& window, Deck& deck, const Commands& commands, session::Player& player,
                         const Presenter& presenter)
    : window_(window),
      deck_(deck),
      commands_(commands),
      player_(player),
      hands_(*deck.view),
      urgentKeys_({commands.hold, commands.comeBack, commands.disarm}) {
    const std::initializer_list<std::pair<QAction*, control::Order>> orders{
        {commands.hold, Action::Hold},
        {commands.comeBack, Action::Return},
        {commands.disarm, Action::Disarm},
        {commands.pausePlan, Action::Pause},
        {commands.resumePlan, Action::Resume},
        {commands.skipStep, Action::Skip},
        {commands.redoStep, Action::Redo},
        {commands.abortPlan, Action::Abort},
        {commands.surface, control::OneOff{{dive::Surface{}}}}};
    for (const auto& [command, order] : orders) {
        connect(command, &QAction::triggered, this, [this, order = order] { give(order); });
    }
    connect(commands.arm, &QAction::triggered, this, &HelmControl::confirmArming);
    connect(commands.drive, &QAction::toggled, &hands_, &HandControl::setActive);
    connect(&hands_, &HandControl::sticksMoved, this, &HelmControl::drive);
    connect(&hands_, &HandControl::holdAsked, commands.hold, &QAction::trigger);
    onChoice(commands.faults, this, [this](int index) {
        player_.setFault(simulation::faultKinds()[index].fault, commands_.faults[index]->isChecked());
    });
    connect(&presenter, &Presenter::refreshed, this, &HelmControl::present);
    qApp->installEventFilter(&urgentKeys_);
}

void HelmControl::startOver() {
    hands_.forget();
    commands_.drive->setChecked(false);
    if (question_) {
        question_->close();
    }
    present();
}

void HelmControl::setBarred(const QString& reason) {
    // Driving ends first, so that the release of the sticks still gets through.
    commands_.drive->setChecked(commands_.drive->isChecked() && reason.isEmpty());
    barred_ = reason;
    present();
}

QString HelmControl::whyNot() const {
    const auto& frame = player_.frame();
    if (!frame) {
        return tr("There is no vehicle.");
    }
    return frame->pilot ? barred_ : tr("This is a replay, which cannot command a vehicle.");
}

void HelmControl::give(const control::Order& order) {
    hands_.forget();
    if (whyNot().isEmpty()) {
        player_.order(order);
    }
}

void HelmControl::drive(const control::Sticks& sticks) {
    if (whyNot().isEmpty()) {
        if (player_.frame()->transport.speed != 1) {
            player_.setSpeed(1);
        }
        player_.order(sticks);
    }
}

void HelmControl::confirmArming() {
    if (!question_) {
        question_ =
            ask(window_, tr("Arm the vehicle"),
                widgets::wrappedLabel(tr("The thrusters may start at once, to hold the vehicle where it is. Are "
                                         "people and the tether clear of them?")),
                {{tr("Arm the thrusters"), [this] { give(Action::Arm); }}});
    }
    question_->raise();
}

void HelmControl::present() {
    const auto& frame = player_.frame();
    const std::optional<control::Status> pilot = frame ? frame->pilot : std::nullopt;
    const QString barred = whyNot();
    const auto allowIf = [&](const QList<QAction*>& commands, bool sensible, const QString& otherwise) {
        Commands::allow(commands, barred.isEmpty() && !sensible ? otherwise : barred);
    };
    const PlanState state = pilot ? pilot->planState : PlanState::None;
    const bool armed = pilot && pilot->steering != control::Steering::Disarmed;
    const bool underWay = state == PlanState::Running || state == PlanState::Paused;
    // These three do not depend on what is shown, which may be a moment old.
    Commands::allow({commands_.hold, commands_.comeBack, commands_.disarm}, barred);
    allowIf(commands_.pointToGo + QList{commands_.flyPlan, commands_.surface, commands_.drive}, armed,
            tr("The vehicle is not armed."));
    allowIf({commands_.arm}, !armed, tr("The vehicle is armed."));
    allowIf({commands_.pausePlan}, state == PlanState::Running, tr("No plan is running."));
    allowIf({commands_.resumePlan}, state == PlanState::Paused, tr("No plan is paused."));
    allowIf({commands_.skipStep, commands_.abortPlan}, underWay, tr("No plan is under way."));
    allowIf({commands_.redoStep}, underWay || state == PlanState::Finished, tr("No plan is under way."));
    commands_.drive->setChecked(commands_.drive->isChecked() && commands_.drive->isEnabled());

    const bool simulated = frame && frame->faults;
    Commands::allow(commands_.faults, simulated ? QString() : tr("Only the simulator has faults."));
    for (int index = 0; index < commands_.faults.size(); ++index) {
        commands_.faults[index]->setChecked(simulated && frame->faults->has(simulation::faultKinds()[index].fault));
    }
    deck_.helm->present(pilot, barred, widgets::unitsOf(deck_.view->look()));
}

} // namespace cenote::console
