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
    const bool dive = contents == Contents::Dive;
    for (QWidget* part : std::initializer_list<QWidget*>{deck_.status, deck_.transport}) {
        part->setVisible(dive);
    }
    switcher_->setVisible(contents != Contents::Nothing);
    switcher_->setEnabled(dive);
    for (Dock* dock : deck_.docks()) {
        dock->toggleViewAction()->setEnabled(dive || (contents == Contents::Map && dock == deck_.layersDock));
    }
    arrange();
}

void Workspaces::remember() {
    if (contents_ == Contents::Dive) {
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
    const bool dive = contents_ == Contents::Dive;
    switcher_->setCurrent(static_cast<int>(current()));
    commands_.workspaces[switcher_->current()]->setChecked(true);
    // Panels are sized against the room that they have, so that must be known first.
    deck_.layout()->activate();
    if (!dive || !deck_.dockArea->restoreState(preferences_.layouts.at(current()))) {
        arrangeByDefault();
    }
    if (const auto camera = dive ? cameras_.at(current()) : render::CameraMode::Orbit;
        camera != deck_.view->camera().mode()) {
        deck_.view->setCameraMode(camera);
    }
}

void Workspaces::arrangeByDefault() {
    QMainWindow& area = *deck_.dockArea;
    const Workspace workspace = preferences_.workspace;
    const bool dive = contents_ == Contents::Dive;
    const auto put = [&](Dock* dock, Qt::DockWidgetArea side, bool shown) {
        dock->setFloating(false);
        area.removeDockWidget(dock);
        area.addDockWidget(side, dock);
        dock->setVisible(shown);
    };
    put(deck_.layersDock, Qt::LeftDockWidgetArea, dive ? workspace != Workspace::Pilot : contents_ == Contents::Map);
    put(deck_.navigationDock, Qt::RightDockWidgetArea, dive && workspace != Workspace::Inspect);
    put(deck_.sonarDock, Qt::RightDockWidgetArea, dive && workspace == Workspace::Pilot);
    put(deck_.plotsDock, Qt::BottomDockWidgetArea, dive && workspace != Workspace::Plan);
    put(deck_.eventsDock, workspace == Workspace::Plan ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea, dive);

    constexpr int kNavigationHeight = 372;
    const int below = workspace == Workspace::Inspect ? 200 : 132;
    const int underNavigation = std::max(area.height() - kNavigationHeight, 200);
    area.resizeDocks({deck_.layersDock, deck_.navigationDock}, {204, 300}, Qt::Horizontal);
    area.resizeDocks(
        {deck_.navigationDock, deck_.sonarDock, deck_.plotsDock, deck_.eventsDock},
        {kNavigationHeight, underNavigation, below, workspace == Workspace::Plan ? underNavigation : below},
        Qt::Vertical);
    if (workspace != Workspace::Plan) {
        area.resizeDocks({deck_.plotsDock, deck_.eventsDock}, {area.width() * 3 / 5, area.width() * 2 / 5},
                         Qt::Horizontal);
    }
}

} // namespace cenote::console
