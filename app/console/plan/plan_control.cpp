#include "app/console/plan/plan_control.h"

#include "app/console/plan/pointed_steps.h"
#include "core/simulation/rehearsal.h"

namespace cenote::console {
namespace {

QString verdictOn(const simulation::Rehearsal& rehearsal) {
    const std::vector<TimedPose>& track = rehearsal.track;
    const double seconds = track.empty() ? 0 : toSeconds(track.back().time - track.front().time);
    return PlanControl::tr("Rehearsed for %1. %2")
        .arg(widgets::clockText(seconds), QString::fromStdString(rehearsal.outcome));
}

} // namespace

PlanControl::PlanControl(QWidget& window, Deck& deck, const Commands& commands, const session::Player& player,
                         const Presenter& presenter)
    : deck_(deck),
      commands_(commands),
      player_(player),
      sites_(commands, player),
      files_(window, commands, draft_, sites_) {
    connectCommands();
    connect(&presenter, &Presenter::refreshed, this, &PlanControl::takeFrame);
    connect(&draft_, &PlanDraft::changed, this, &PlanControl::takeDraft);
    connect(&sites_, &PlanSites::vehicleChanged, this, &PlanControl::check);
    connect(&files_, &PlanFiles::opened, this, [this] {
        reveal();
        deck_.view->fit();
    });
    connect(&checker_, &PlanChecker::checked, this, [this](const auto& layout) {
        course_.layout = layout;
        present();
    });
    connect(&checker_, &PlanChecker::failed, this, &PlanControl::problem);
    connect(&files_, &PlanFiles::problem, this, &PlanControl::problem);
    connect(deck.plan, &widgets::PlanPanel::stepChosen, &draft_, &PlanDraft::select);
    connect(deck.depthProfile, &widgets::DepthProfile::stepChosen, this, [this](std::size_t step) {
        deck_.plan->finishTyping();
        draft_.select(step);
    });
    connect(deck.plan, &widgets::PlanPanel::stepEdited, this,
            [this](std::size_t index, const dive::Step& step) { draft_.replace(index, step); });
    connect(deck.plan, &widgets::PlanPanel::refused, this, &PlanControl::problem);
    connect(deck.depthProfile, &widgets::DepthProfile::stepDragged, this, &PlanControl::drag);
    connect(deck.planDock, &QDockWidget::visibilityChanged, this, [this](bool visible) {
        course_.editing = visible;
        present();
    });
}

void PlanControl::connectCommands() {
    const auto on = [this](QAction* command, auto action) { connect(command, &QAction::triggered, this, action); };
    on(commands_.undo, [this] { draft_.undo(); });
    on(commands_.redo, [this] { draft_.redo(); });
    on(commands_.removeStep, [this] { draft_.remove(); });
    on(commands_.moveStepUp, [this] { draft_.moveBy(-1); });
    on(commands_.moveStepDown, [this] { draft_.moveBy(1); });
    onChoice(commands_.newSteps, this, [this](int kind) { addStep(dive::stepKinds()[kind]); });
    on(commands_.showFlownPlan, [this] {
        reveal();
        draft_.replaceAll(*sites_.flown());
    });
    on(commands_.rehearse, [this] { rehearse(); });
    on(commands_.uploadMission, [this] {
        if (accepted()) {
            emit uploadAsked(*draft_.plan());
        }
    });
    on(commands_.flyPlan, [this] {
        if (accepted()) {
            sites_.noteFlightAsked();
            emit flightAsked(*draft_.plan());
        }
    });
}

void PlanControl::startOver(const session::Opened& opened) {
    awaitingDive_.clear();
    sites_.startOver(opened);
    if (draft_.untouched()) {
        draft_.reset({});
    }
    takePlan();
    present();
}

void PlanControl::reveal() {
    commands_.reveal(*deck_.planDock, Workspace::Plan);
}

WorldVector PlanControl::insertionPlace() const {
    const std::vector<dive::Step>& steps = course_.plan->steps;
    if (steps.empty()) {
        return sites_.siteOf({}).start.position;
    }
    const std::size_t step = course_.selected.value_or(steps.size() - 1);
    const control::Leg* leg = course_.legOf(step);
    const bool ownPlace = leg == nullptr || std::holds_alternative<dive::Waypoint>(steps[step]);
    return ownPlace ? course_.handleOf(step).value_or(WorldVector()) : leg->path.back();
}

void PlanControl::drag(std::size_t step, const WorldVector& place, bool first) {
    if (step < draft_.plan()->steps.size()) {
        draft_.select(step);
        draft_.replace(step, movedTo(draft_.plan()->steps[step], place), !first);
    }
}

void PlanControl::takeFrame() {
    sites_.follow();
    if (sites_.flown() && draft_.untouched() && *sites_.flown() != *draft_.plan()) {
        draft_.reset(*sites_.flown());
    }
    const auto& frame = player_.frame();
    if (frame && !awaitingDive_.isEmpty()) {
        files_.open(std::exchange(awaitingDive_, {}));
    }
    if (frame && frame->now != checkedAt_ && (checker_.rested() || !frame->transport.moving())) {
        check();
    }
    present();
}

void PlanControl::takeDraft() {
    course_.selected = draft_.selected();
    if (course_.plan != draft_.plan()) {
        takePlan();
    }
    present();
}

void PlanControl::takePlan() {
    course_.plan = draft_.plan();
    rehearsal_.cancel();
    course_.rehearsed.reset();
    deck_.plan->setOutcome({}, true);
    check();
}

void PlanControl::check() {
    checkedAt_ = player_.frame() ? std::optional(player_.frame()->now) : std::nullopt;
    if (!draft_.plan()->steps.empty() || !course_.layout->legs.empty() || checker_.busy()) {
        checker_.check(draft_.plan(), sites_.siteOf(*draft_.plan()));
    }
}

void PlanControl::present() {
    course_.flying = sites_.stepFlownOf(*course_.plan);
    deck_.plan->setName(draft_.name(), draft_.unsaved());
    enableCommands();
    deck_.setCourse(course_);
}

void PlanControl::enableCommands() {
    const std::size_t steps = course_.plan->steps.size();
    const bool chosen = course_.editing && course_.selected;
    const std::size_t selected = course_.selected.value_or(0);
    commands_.undo->setEnabled(course_.editing && draft_.canUndo());
    commands_.redo->setEnabled(course_.editing && draft_.canRedo());
    commands_.removeStep->setEnabled(chosen);
    commands_.moveStepUp->setEnabled(chosen && selected > 0);
    commands_.moveStepDown->setEnabled(chosen && selected + 1 < steps);
    commands_.showFlownPlan->setEnabled(sites_.flown() && *sites_.flown() != *course_.plan);
    Commands::allow(commands_.exports + QList{commands_.savePlan, commands_.savePlanAs, commands_.rehearse},
                    steps > 0 ? QString() : tr("The plan has no steps."));
    // On the start page a kept plan can be saved, but there is nowhere to rehearse it.
    commands_.rehearse->setEnabled(steps > 0 && commands_.newPlan->isEnabled());
}

void PlanControl::addStep(const dive::StepKind& kind) {
    reveal();
    draft_.insert({movedTo(kind.blank, insertionPlace())});
}

bool PlanControl::accepted() {
    try {
        dive::validate(*draft_.plan(), sites_.vehicle());
        return true;
    } catch (const Error& error) {
        const std::vector<control::Leg>& legs = course_.layout->legs;
        draft_.select(std::ranges::find_if(legs, [](auto& leg) { return !leg.refusal.empty(); }) - legs.begin());
        emit problem(tr("The plan is refused: %1").arg(QString::fromUtf8(error.what())));
        return false;
    }
}

void PlanControl::rehearse() {
    if (!accepted()) {
        return;
    }
    reveal();
    rehearsal_.start(tr("Rehearsing the plan"), [this, plan = draft_.plan(), site = sites_.siteOf(*draft_.plan())](
                                                    const formats::Progress& progress) {
        return [this, flight = simulation::rehearse(*plan, site.vehicle, site.map, site.start, site.home, progress)] {
            course_.rehearsed = std::make_shared<std::vector<TimedPose>>(flight.track);
            deck_.plan->setOutcome(verdictOn(flight), flight.finished && !flight.touched);
            present();
        };
    });
}

} // namespace cenote::console
