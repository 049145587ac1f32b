#include "app/console/plan/pointer_control.h"

#include <QMenu>

#include "app/console/plan/pointed_steps.h"

namespace cenote::console {

using widgets::PlanGestures;

std::optional<WorldVector> PointerControl::Tool::placeOf(const Target& target) const {
    if (!needsWall()) {
        return target.place;
    }
    return target.wall ? std::optional(target.wall->point) : std::nullopt;
}

PointerControl::PointerControl(Deck& deck, const Commands& commands, PlanControl& plan)
    : deck_(deck), commands_(commands), plan_(plan), gestures_(*deck.view) {
    for (const bool now : {false, true}) {
        onChoice(commandsFor(now), this, [this, now](int aim) {
            await(commandsFor(now)[aim]->isChecked() ? std::optional(Tool{static_cast<Aim>(aim), now}) : std::nullopt);
        });
    }
    for (QAction* command : commands.pointToPlan + commands.pointToGo) {
        connect(command, &QAction::enabledChanged, this, [this, command] {
            if (command->isChecked()) {
                cancel();
            }
        });
    }
    connect(&gestures_, &PlanGestures::clicked, this, [this](QPointF pixel) {
        if (tool_ && use(*tool_, targetAt(pixel, tool_->now)) && (tool_->now || tool_->aim != Aim::Place)) {
            cancel();
        }
    });
    connect(&gestures_, &PlanGestures::menuAsked, this, &PointerControl::showMenu);
    connect(&gestures_, &PlanGestures::escaped, this, &PointerControl::cancel);
    connect(commands.hold, &QAction::triggered, this, &PointerControl::cancel);
    connect(commands.setPose, &QAction::triggered, this, &PointerControl::cancel);
    connect(deck.planDock, &QDockWidget::visibilityChanged, this, [this](bool visible) {
        if (!visible && tool_ && !tool_->now) {
            cancel();
        }
    });
    connect(&gestures_, &PlanGestures::stepPressed, &plan.draft(), &PlanDraft::select);
    connect(&gestures_, &PlanGestures::stepDragged, &plan, &PlanControl::drag);
}

const QList<QAction*>& PointerControl::commandsFor(bool now) const {
    return now ? commands_.pointToGo : commands_.pointToPlan;
}

PointerControl::Target PointerControl::targetAt(QPointF pixel, bool now) const {
    const render::Shot& shown = deck_.view->renderer().picture().shot;
    const WorldVector from = now ? shown.content.snapshot->estimate.pose.position : plan_.insertionPlace();
    return {gestures_.placeAt(pixel, from), render::pickWallFace(shown, pixel, from)};
}

QString PointerControl::promptFor(const Tool& tool) {
    const QStringList first{tool.now ? tr("Click where to go, at the vehicle's depth.")
                                     : tr("Click to add a waypoint. Drag one to move it; with Shift, up or down."),
                            tr("Click the wall to approach."), tr("Click the wall where the run is to begin."),
                            tr("Click one corner of the patch of wall."),
                            tr("Click the corner where the survey begins.")};
    const QString second =
        tool.aim == Aim::Follow ? tr("Click the wall where the run is to end.") : tr("Click the opposite corner.");
    return (tool.now ? tr("%1 The vehicle moves at once. Esc cancels.") : tr("%1 Esc stops."))
        .arg(tool.first ? second : first.at(static_cast<int>(tool.aim)));
}

void PointerControl::await(const std::optional<Tool>& tool) {
    if (tool && !tool->now) {
        plan_.reveal();
    }
    tool_ = tool;
    for (QAction* command : commands_.pointToPlan + commands_.pointToGo) {
        command->setChecked(tool && command == commandsFor(tool->now)[static_cast<int>(tool->aim)]);
    }
    if (tool) {
        deck_.view->setPlacing(false);
        deck_.view->activateWindow();
        deck_.view->setFocus();
    }
    deck_.view->setPointed(tool && tool->first ? tool->placeOf(*tool->first) : std::nullopt);
    deck_.view->setPrompt(tool ? promptFor(*tool) : QString());
}

std::vector<dive::Step> PointerControl::stepsFor(const Tool& tool, const Target& target) const {
    const Target first = tool.first.value_or(target);
    if (!tool.needsWall()) {
        return {tool.aim == Aim::Place ? movedTo(dive::Waypoint(), target.place.value())
                                       : surveyBetween(first.place.value(), target.place.value())};
    }
    const PlanSite site = plan_.sites().siteOf({});
    if (tool.aim == Aim::Approach) {
        return stepsToApproach(target.wall.value(), site.vehicle, site.map);
    }
    const auto stepsAlong = tool.aim == Aim::Follow ? stepsToFollow : stepsToSurvey;
    return stepsAlong(first.wall.value(), target.wall.value(), site.vehicle, site.map);
}

bool PointerControl::use(Tool tool, const Target& target) {
    if (!tool.placeOf(target)) {
        emit problem(tool.needsWall() ? tr("The map has no steep wall there.")
                                      : tr("That is above the horizon. Look more steeply."));
        return false;
    }
    if (tool.aim >= Aim::Follow && !tool.first) {
        tool.first = target;
        await(tool);
        return false;
    }
    if (tool.now) {
        emit oneOffAsked(stepsFor(tool, target));
    } else {
        plan_.reveal();
        deck_.view->holdCamera();
        plan_.draft().insert(stepsFor(tool, target));
    }
    return true;
}

void PointerControl::offer(QMenu& menu, QPointF pixel, bool now) {
    const QStringList texts =
        now ? QStringList{tr("Go here now"), tr("Approach this wall now"), tr("Follow this wall now…")}
            : QStringList{tr("Add a waypoint here"), tr("Add an approach to this wall"),
                          tr("Add a run along this wall…"), tr("Add a survey of this wall…"),
                          tr("Add a survey of an area from here…")};
    const Target target = targetAt(pixel, now);
    for (int aim = 0; aim < texts.size(); ++aim) {
        const QAction& command = *commandsFor(now)[aim];
        const Tool tool{static_cast<Aim>(aim), now};
        menu.addAction(command.icon(), texts[aim], this, [this, tool, target] { use(tool, target); })
            ->setEnabled(command.isEnabled() && tool.placeOf(target));
    }
    menu.addSeparator();
}

void PointerControl::showMenu(QPointF pixel) {
    cancel();
    auto* menu = new QMenu(&deck_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setToolTipsVisible(true);
    // What is first under the pointer should not move the vehicle while a plan is being drawn.
    const bool planning = deck_.planDock->isVisible();
    if (gestures_.stepAt(pixel)) {
        menu->addAction(commands_.removeStep);
        menu->addSeparator();
    }
    if (planning) {
        offer(*menu, pixel, false);
    }
    if (commands_.hold->isEnabled()) {
        offer(*menu, pixel, true);
        menu->addActions({commands_.hold, commands_.comeBack, commands_.surface});
        menu->addSeparator();
    }
    if (!planning) {
        offer(*menu, pixel, false);
    }
    menu->popup(deck_.view->mapToGlobal(pixel.toPoint()) + QPoint(2, 2));
}

} // namespace cenote::console
