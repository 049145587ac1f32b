#include "app/console/commands.h"

#include <QWidget>

#include "app/session/opening.h"
#include "widgets/controls/icons.h"
#include "widgets/panels/mode_choices.h"

namespace cenote::console {

using widgets::themedIcon;
using widgets::Tone;

Commands::Commands(QWidget& window) : window_(window) {
    makeGeneral();
    needs_ = Needs::Scene;
    makeView();
    makePlanFiles();
    makePlanEditing();
    makeSurvey();
    needs_ = Needs::Dive;
    makeReplay();
    makeNavigation();
    makeHelm();
    makeLive();
    for (QAction* toggle : {loop, setPose, cutaway, daylight, sound}) {
        toggle->setCheckable(true);
    }
    for (QAction* once : {play, mark, runAgain}) {
        once->setAutoRepeat(false);
    }
    setOpen(false, false);
}

void Commands::setOpen(bool scene, bool dive) {
    for (const auto& [action, needs] : all_) {
        action->setEnabled(needs == Needs::Nothing || (needs == Needs::Scene ? scene : dive));
    }
}

void Commands::reveal(QDockWidget& panel, Workspace home) const {
    if (!panel.isVisible()) {
        workspaces[static_cast<int>(home)]->trigger();
        panel.show();
        panel.raise();
    }
}

void Commands::allow(const QList<QAction*>& commands, const QString& whyNot) {
    for (QAction* command : commands) {
        const QString key = command->shortcut().toString(QKeySequence::NativeText);
        const QString help = key.isEmpty() ? command->statusTip() : tr("%1 (%2)").arg(command->statusTip(), key);
        command->setToolTip(whyNot.isEmpty() ? help : help + '\n' + whyNot);
        command->setEnabled(whyNot.isEmpty());
    }
}

QAction* Commands::make(const QString& text, const QString& help, const QString& icon, const QString& key) {
    auto* action = new QAction(icon.isEmpty() ? QIcon() : themedIcon(icon), text, this);
    action->setShortcut(key);
    action->setStatusTip(help);
    allow({action}, {});
    window_.addAction(action);
    all_.emplace_back(action, needs_);
    return action;
}

QList<QAction*> Commands::oneOf(const QList<QAction*>& choices) {
    auto* group = new QActionGroup(this);
    for (QAction* choice : choices) {
        group->addAction(choice)->setCheckable(true);
    }
    choices.front()->setChecked(true);
    return choices;
}

void Commands::makeGeneral() {
    connectVehicle = make(tr("&Connect to a vehicle…"), tr("Map and record a live dive, and take control if you wish"),
                          "plug", tr("Ctrl+K"));
    connectVehicle->setIconText(tr("Connect to a vehicle"));
    openInterrupted =
        make(tr("Open the &interrupted dive"), tr("The last dive was cut short; its recording is safe"), "caution");
    openInterrupted->setVisible(false);
    openLog = make(tr("Open a recording or &log…"),
                   tr("A Cenote recording, or Ping Viewer, MAVLink, DVL and other logs"), "note", tr("Ctrl+Alt+O"));
    logOptions = make(tr("Lo&g options…"), tr("Give the open logs a vehicle profile, and line their clocks up"));
    recordingsFolder = make(tr("&Recordings folder…"), tr("Choose where live and simulated dives are recorded"));
    openDive = make(tr("&Open a dive…"), tr("Replay a dive folder, and map it as it plays"), "folder", tr("Ctrl+O"));
    openMap = make(tr("Open a &map…"), tr("Look round a saved .cmap file"), "map", tr("Ctrl+Shift+O"));
    const QMap<QString, QString> worlds{
        {"cave", tr("Down a flooded sinkhole, round a tunnel and back; needs no files")},
        {"tank", tr("Box patterns and wall work in a test tank; needs no files")},
        {"quarry", tr("A survey of a flooded quarry, in a current; needs no files")},
        {"pond", tr("A tethered ROV with a scanning sonar laps an island; needs no files")},
        {"field", tr("An AUV surveys open water by 110 point targets; needs no files")},
        {"field-alternating", tr("The same field, with every other lap across the first")},
        {"field-1200", tr("Fourteen hours over 1,200 point targets")},
        {"field-1200-alternating", tr("The same large field, with the second lap across the first")},
        {"hydrophones", tr("A hydrophone array finds 12 targets in clutter")},
        {"transponders", tr("A lap among four transponders that nobody has surveyed")}};
    for (const QString& scenario : session::scenarios()) {
        simulations.append(make(tr("Simulate the %1").arg(scenario),
                                worlds.value(scenario, tr("Try a dive with no vehicle and no files")), "sonar"));
        simulations.back()->setData(scenario);
        simulations.back()->setIconText(scenario.left(1).toUpper() + scenario.mid(1));
    }
    simulateInMesh = make(tr("Simulate in a mes&h…"), tr("Dive in a world from an OBJ, PLY or STL file"), "map");
    simulateInMesh->setIconText(tr("A mesh…"));
    simulateFile = make(tr("Simulate a scenario &file…"), tr("Start a simulated dive from a scenario of your own"));
    quit = make(tr("&Quit"), tr("Leave the console"), {}, tr("Ctrl+Q"));
    daylight = make(tr("&Daylight theme"), tr("High contrast, for a bright deck"), {}, tr("Ctrl+D"));
    units = oneOf({make(tr("&Metres"), tr("Show lengths in metres")), make(tr("&Feet"), tr("Show lengths in feet"))});
    settings = make(tr("&Settings…"), tr("All navigation settings and alarm limits"), "settings", tr("Ctrl+,"));
    profile = make(tr("&Vehicle profile…"), tr("Edit the vehicle's sensors, hull, limits and failsafes"), "vehicle");
    sound = make(tr("Alarm s&ound"), tr("Sound alarms until they are acknowledged"));
    keys = make(tr("&Keys and mouse"), tr("List the shortcuts"), {}, tr("F1"));
    about = make(tr("&About Cenote"), tr("Show the version"));
}

void Commands::makeView() {
    savePicture = make(tr("Save a &picture…"), tr("Save the 3D view as a picture"), "picture", tr("Ctrl+P"));
    close = make(tr("Clos&e"), tr("Go back to the start page"), {}, tr("Ctrl+W"));
    cameras = oneOf({make(tr("&Orbit"), tr("Orbit freely"), "orbit", tr("1")),
                     make(tr("&Follow"), tr("Follow the vehicle"), "follow", tr("2")),
                     make(tr("&Top"), tr("Look from above, north up"), "top", tr("3")),
                     make(tr("&Side"), tr("Look from the side"), "side", tr("4")),
                     make(tr("&Vehicle's eye"), tr("Look from the vehicle"), "eye", tr("5"))});
    mapStyles = oneOf({make(tr("&Surface"), tr("Draw the walls as a smooth surface")),
                       make(tr("&Voxels"), tr("Draw every occupied cell as a cube")),
                       make(tr("&Points"), tr("Draw every occupied cell as a point"))});
    colourings = oneOf({make(tr("Colour by &depth"), tr("Colour the walls by their depth")),
                        make(tr("Colour by &evidence"), tr("Colour the walls by how sure the map is of them"))});
    fit = make(tr("F&it everything"), tr("Keep the whole scene in view"), "fit", tr("F"));
    cutaway = make(tr("C&ut away near walls"), tr("Cut away near walls"), "cutaway", tr("C"));
    workspaces = oneOf({make(tr("Pilot"), tr("The vehicle, its sonar and its navigation"), {}, tr("Ctrl+1")),
                        make(tr("Plan"), tr("The plan, on the map from above"), {}, tr("Ctrl+2")),
                        make(tr("Inspect"), tr("The map, plots and events"), {}, tr("Ctrl+3"))});
    resetLayout = make(tr("&Reset this layout"), tr("Put this workspace's panels back"));
}

void Commands::makeReplay() {
    play = make(tr("&Play or pause"), tr("Play, or pause; pausing also stops a long seek"), {}, tr("Space"));
    play->setIcon(themedIcon("play", Tone::OnFill));
    play->setIconVisibleInMenu(false);
    restart = make(tr("Go to the &start"), tr("Go to the start"), "restart", tr("Home"));
    stepBack = make(tr("Step &back"), tr("Step back one second"), "step_back", tr(","));
    stepForward = make(tr("Step &forward"), tr("Step forward one second"), "step_forward", tr("."));
    previousEvent = make(tr("Pre&vious event"), tr("Go to the previous event"), "previous_event", tr("P"));
    nextEvent = make(tr("&Next event"), tr("Go to the next event"), "next_event", tr("N"));
    goToTime = make(tr("&Go to a time…"), tr("Go to a time"), "clock", tr("Ctrl+G"));
    slower = make(tr("Slo&wer"), tr("Play more slowly"), {}, tr("["));
    faster = make(tr("Fas&ter"), tr("Play faster"), {}, tr("]"));
    loop = make(tr("&Loop"), tr("Start again at the end"), "loop", tr("L"));
    runAgain =
        make(tr("&Run again"), tr("Run the dive again with the present settings, and keep this track to compare"),
             "again", tr("Ctrl+R"));
    mark = make(tr("Drop a &mark"), tr("Mark this moment and place, with a note"), "mark", tr("M"));
    acknowledge = make(tr("&Acknowledge alarms"), tr("Silence the alarms that have tripped"), "bell", tr("A"));
    listAlarms = make(tr("L&ist alarms"), tr("Show the alarms in the Events panel"));
}

void Commands::makeNavigation() {
    for (const widgets::Segments::Choice& mode : widgets::modeChoices()) {
        modes.append(make(mode.label, mode.help));
    }
    oneOf(modes);
    loadPrior = make(tr("Load a &prior map…"), tr("Localize on a saved map, or extend it"), "map");
    loadPrior->setIconText(tr("Load map…"));
    setPose = make(tr("Set the p&ose"), tr("Say where the vehicle is by clicking in the view"), "place");
    setPose->setIconText(tr("Set pose"));
    searchMap = make(tr("Searc&h the map"), tr("Forget the position, and look for it all over the map"), "search");
    searchMap->setIconText(tr("Search map"));
}

void onChoice(const QList<QAction*>& choices, QObject* context, const std::function<void(int)>& chosen) {
    for (int index = 0; index < choices.size(); ++index) {
        QObject::connect(choices[index], &QAction::triggered, context, [chosen, index] { chosen(index); });
    }
}

} // namespace cenote::console
