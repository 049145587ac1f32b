#include "app/console/workspaces.h"

namespace cenote::console {
namespace {

using widgets::Dock;

std::vector<widgets::Segments::Choice> choicesOf(const QList<QAction*>& actions) {
    std::vector<widgets::Segments::Choice> choices;
    for (const QAction* action : actions) {
        choices.push_back({action->text(), action->toolTip()});
    }
    return choices;
}

} // namespace

Workspaces::Workspaces(Deck& deck, const Commands& commands, Preferences& preferences)
    : deck_(deck),
      commands_(commands),
      preferences_(preferences),
      switcher_(new widgets::Segments(tr("Workspace"), choicesOf(commands.workspaces))) {
    switcher_->setFixedSize(216, 27);
    widgets::keepRoomWhenHidden(*switcher_);
    connect(switcher_, &widgets::Segments::chosen, this, [this](int index) { commands_.workspaces[index]->trigger(); });
    onChoice(commands.workspaces, this, [this](int index) { choose(static_cast<Workspace>(index)); });
    connect(commands.resetLayout, &QAction::triggered, this, &Workspaces::arrangeByDefault);
}

void Workspaces::setContents(Contents contents) {
    remember();
    contents_ = contents;
    const bool dive = hasDive();
    for (QWidget* part : std::initializer_list<QWidget*>{deck_.status, deck_.helm, deck_.transport}) {
        part->setVisible(dive);
    }
    switcher_->setVisible(contents != Contents::Nothing);
    for (Dock* dock : deck_.docks()) {
        const bool forMaps = dock == deck_.layersDock || dock == deck_.planDock || dock == deck_.depthProfileDock ||
                             dock == deck_.surveyDock;
        dock->toggleViewAction()->setEnabled(dive || (contents == Contents::Map && forMaps));
    }
    deck_.devicesDock->toggleViewAction()->setEnabled(contents == Contents::LiveDive);
    arrange();
}

void Workspaces::remember() {
    if (hasDive()) {
        preferences_.layouts.at(current()) = deck_.dockArea->saveState();
        cameras_.at(current()) = deck_.view->camera().mode();
    }
}

void Workspaces::choose(Workspace workspace) {
    if (workspace != preferences_.workspace) {
        remember();
        preferences_.workspace = workspace;
        arrange();
    }
}

void Workspaces::arrange() {
    const bool dive = hasDive();
    switcher_->setCurrent(static_cast<int>(current()));
    commands_.workspaces[switcher_->current()]->setChecked(true);
    // Panels are sized against the room that they have, so that must be known first.
    deck_.layout()->activate();
    // A panel that is newer than the saved layout keeps its default place.
    arrangeByDefault();
    if (dive) {
        deck_.dockArea->restoreState(preferences_.layouts.at(current()));
        deck_.devicesDock->setVisible(showsDevices());
    }
    const auto onMap = preferences_.workspace == Workspace::Plan ? render::CameraMode::Top : render::CameraMode::Orbit;
    if (const auto camera = dive ? cameras_.at(current()) : onMap; camera != deck_.view->camera().mode()) {
        deck_.view->setCameraMode(camera);
    }
}

void Workspaces::arrangeByDefault() {
    QMainWindow& area = *deck_.dockArea;
    const Workspace workspace = preferences_.workspace;
    const bool dive = hasDive();
    const auto put = [&](Dock* dock, Qt::DockWidgetArea side, bool shown) {
        dock->setFloating(false);
        area.removeDockWidget(dock);
        area.addDockWidget(side, dock);
        dock->setVisible(shown);
    };
    const bool open = contents_ != Contents::Nothing;
    const bool planning = workspace == Workspace::Plan;
    put(deck_.devicesDock, Qt::LeftDockWidgetArea, showsDevices());
    put(deck_.planDock, Qt::LeftDockWidgetArea, open && planning);
    put(deck_.layersDock, planning ? Qt::RightDockWidgetArea : Qt::LeftDockWidgetArea,
        dive ? workspace == Workspace::Inspect : open && !planning);
    put(deck_.surveyDock, Qt::RightDockWidgetArea, dive ? workspace == Workspace::Inspect : open && !planning);
    put(deck_.navigationDock, Qt::RightDockWidgetArea, dive && workspace == Workspace::Pilot);
    put(deck_.sonarDock, Qt::RightDockWidgetArea, dive && workspace == Workspace::Pilot);
    put(deck_.depthProfileDock, Qt::BottomDockWidgetArea, open && planning);
    put(deck_.plotsDock, Qt::BottomDockWidgetArea, dive && !planning);
    put(deck_.eventsDock, Qt::BottomDockWidgetArea, dive && !planning);

    constexpr int kNavigationHeight = 372;
    const int below = workspace == Workspace::Inspect ? 172 : 124;
    area.resizeDocks({deck_.layersDock, deck_.devicesDock, deck_.navigationDock}, {204, 256, 300}, Qt::Horizontal);
    area.resizeDocks({deck_.navigationDock, deck_.sonarDock, deck_.plotsDock, deck_.eventsDock, deck_.depthProfileDock},
                     {kNavigationHeight, std::max(area.height() - kNavigationHeight, 200), below, below, below},
                     Qt::Vertical);
    if (!deck_.surveyDock->isHidden()) {
        area.resizeDocks({deck_.surveyDock}, {258}, Qt::Horizontal);
    }
    if (planning) {
        area.resizeDocks({deck_.planDock}, {400}, Qt::Horizontal);
    } else {
        area.resizeDocks({deck_.plotsDock, deck_.eventsDock}, {area.width() * 3 / 5, area.width() * 2 / 5},
                         Qt::Horizontal);
    }
}

} // namespace cenote::console
