#include "app/console/deck.h"

#include "app/session/channels.h"
#include "widgets/controls/icons.h"

namespace cenote::console {
namespace {

using namespace widgets;

std::vector<PlotView::Channel> plotChannels() {
    constexpr std::size_t kShownAtFirst = 2;
    std::vector<PlotView::Channel> plotted;
    for (const session::Channel& channel : session::channels()) {
        plotted.push_back({QCoreApplication::translate("Channel", channel.label),
                           channel.unit,
                           channel.downward,
                           plotted.size() < kShownAtFirst,
                           {},
                           channel.limit});
    }
    return plotted;
}

} // namespace

Deck::Deck(const Commands& commands)
    : view(new SceneView),
      status(new StatusStrip(commands.listAlarms)),
      helm(new HelmBar(
          {{commands.pausePlan, commands.resumePlan, commands.redoStep, commands.skipStep, commands.abortPlan},
           commands.faults,
           commands.takeControl,
           commands.drive,
           commands.arm,
           commands.hold,
           commands.comeBack,
           commands.disarm})),
      banner(new AlarmBanner(commands.acknowledge)),
      transport(new TransportBar({{commands.restart, commands.previousEvent, commands.stepBack},
                                  commands.play,
                                  {commands.stepForward, commands.nextEvent},
                                  {commands.goToTime, commands.loop, commands.runAgain, commands.mark}})),
      layers(new LayersPanel),
      navigation(new NavigationPanel({commands.loadPrior, commands.setPose, commands.searchMap, commands.settings})),
      sonar(new SonarPanel),
      plots(new PlotsPanel(plotChannels())),
      events(new EventsPanel),
      plan(new PlanPanel(
          {{commands.openPlan, commands.savePlan},
           commands.newSteps,
           commands.pointToPlan,
           {commands.undo, commands.redo, commands.moveStepUp, commands.moveStepDown, commands.removeStep},
           commands.rehearse,
           commands.flyPlan})),
      depthProfile(new DepthProfile),
      devices(new DevicesPanel(commands.zeroDepth)),
      survey(new SurveyPanel(
          {{commands.surveyTools.first(3), {commands.measureWater, commands.showGaps, commands.clearSurvey}},
           {{commands.surveyTools.back(), commands.editPlace, commands.removePlace},
            {commands.returnToPlace, commands.exportSurvey}}})),
      dockArea(new QMainWindow),
      layersDock(new Dock("layers", tr("Layers"), layers)),
      navigationDock(new Dock("navigation", tr("Navigation"), navigation)),
      sonarDock(new Dock("sonar", tr("Sonar"), sonar)),
      plotsDock(new Dock("plots", tr("Plots"), plots, plots->tools())),
      eventsDock(new Dock("events", tr("Events"), events, events->tools())),
      planDock(new Dock("plan", tr("Plan"), plan, plan->tools())),
      depthProfileDock(new Dock("depths", tr("Depth profile"), depthProfile)),
      devicesDock(new Dock("devices", tr("Devices"), devices)),
      surveyDock(new Dock("survey", tr("Survey"), survey)) {
    dockArea->setWindowFlags(Qt::Widget);
    dockArea->setCentralWidget(view);
    dockArea->setContextMenuPolicy(Qt::NoContextMenu);
    dockArea->setDockOptions(QMainWindow::AllowNestedDocks | QMainWindow::AllowTabbedDocks);
    dockArea->setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    dockArea->setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    for (Dock* dock : docks()) {
        dockArea->addDockWidget(Qt::RightDockWidgetArea, dock);
        dock->hide();
        dock->toggleViewAction()->setToolTip(tr("Show or hide the %1 panel").arg(dock->windowTitle()));
    }
    layersDock->toggleViewAction()->setIcon(themedIcon("layers"));
    layersDock->toggleViewAction()->setIconVisibleInMenu(false);
    furnishView(commands);
    QBoxLayout* column = columnOf({dockArea, transport}, 4);
    column->insertLayout(0, columnOf({status, helm}, 1));
    setLayout(column);
    // These connections come first, so a command acts on the value that is on screen.
    for (QAction* command : commands.newSteps + commands.exports +
                                QList{commands.newPlan, commands.savePlan, commands.savePlanAs, commands.moveStepUp,
                                      commands.moveStepDown, commands.removeStep, commands.undo, commands.redo,
                                      commands.rehearse, commands.flyPlan, commands.uploadMission}) {
        connect(command, &QAction::triggered, plan, &PlanPanel::finishTyping);
    }
}

void Deck::setCourse(const Course& course) {
    if (std::exchange(courseLook_, view->look()) != view->look() || course != view->annotations().course) {
        view->setCourse(course);
        plan->present(course, unitsOf(courseLook_));
        depthProfile->present(course, courseLook_);
    }
}

void Deck::furnishView(const Commands& commands) {
    QBoxLayout* buttons = rowOf({}, 1);
    for (QAction* camera : commands.cameras) {
        buttons->addWidget(iconButton(camera));
    }
    buttons->addSpacing(12);
    for (QAction* action : {commands.fit, commands.cutaway, layersDock->toggleViewAction(), commands.savePicture}) {
        buttons->addWidget(iconButton(action));
    }
    buttons->setContentsMargins(3, 3, 3, 3);
    auto* tools = new QWidget;
    setRole(*tools, "card");
    tools->setLayout(buttons);
    for (QWidget* floating : std::initializer_list<QWidget*>{tools, banner}) {
        floating->setAttribute(Qt::WA_NoMousePropagation);
        floating->setCursor(Qt::ArrowCursor);
    }

    QBoxLayout* column = columnOf({tools, banner, nullptr}, 8);
    column->setAlignment(tools, Qt::AlignRight);
    column->setAlignment(banner, Qt::AlignRight);
    column->setContentsMargins(10, 10, 10, 10);
    column->setSizeConstraint(QLayout::SetNoConstraint);
    view->setLayout(column);
}

} // namespace cenote::console
