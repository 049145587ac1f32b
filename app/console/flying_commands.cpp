#include "app/console/commands.h"
#include "core/simulation/fault.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/parameter_row.h"
#include "widgets/plan/course.h"

namespace cenote::console {

using widgets::themedIcon;
using widgets::Tone;

void Commands::makePlanFiles() {
    newPlan = make(tr("&New plan"), tr("Start an empty plan"), {}, tr("Ctrl+N"));
    openPlan = make(tr("&Open or import a plan…"), tr("Read a Cenote plan, or a QGroundControl or WPL mission"),
                    "folder", tr("Ctrl+L"));
    savePlan = make(tr("&Save the plan"), tr("Save the plan in Cenote's format"), "save", tr("Ctrl+S"));
    savePlanAs = make(tr("Save the plan &as…"), tr("Save the plan under another name"), {}, tr("Ctrl+Shift+S"));
    exports = {make(tr("Export for &QGroundControl…"), tr("Write a .plan mission, and list what it cannot hold")),
               make(tr("Export as &WPL…"), tr("Write a .waypoints mission, and list what it cannot hold"))};
    setOrigin =
        make(tr("Geo&graphic origin…"), tr("Say where north 0, east 0 is, for importing and exporting missions"));
    planVehicles = oneOf({make(tr("The &dive's own vehicle"), tr("Check and rehearse with the open dive's profile")),
                          make(tr("&BlueROV2"), tr("Check and rehearse with a small tethered ROV")),
                          make(tr("DEPTH&X"), tr("Check and rehearse with a large vehicle that has a beam array"))});
    planVehicles[1]->setData("bluerov2");
    planVehicles[2]->setData("depthx");
}

void Commands::makePlanEditing() {
    undo = make(tr("&Undo"), tr("Undo the last change to the plan"), "undo", tr("Ctrl+Z"));
    redo = make(tr("&Redo"), tr("Make the change that was undone again"), "redo", tr("Ctrl+Shift+Z"));
    for (const dive::StepKind& kind : dive::stepKinds()) {
        newSteps.append(make(widgets::StepWords::title(kind), widgets::translatedDeclaration(kind.help)));
    }
    pointToPlan = {
        make(tr("Place &waypoints"), tr("Add a waypoint at each click in the view"), "waypoint", tr("Ctrl+E")),
        make(tr("Add an approach to a wall"), tr("Click a wall to add steps that approach it"), "approach"),
        make(tr("Add a run along a wall"), tr("Click two places on a wall to add steps that follow it"), "along"),
        make(tr("Add a survey of a wall"), tr("Click two corners of a patch of wall to add steps that cover it"),
             "survey_wall"),
        make(tr("Add a survey of an area"), tr("Click two corners of an area to add a step that covers it"),
             "survey_area")};
    moveStepUp = make(tr("Move the step u&p"), tr("Do the selected step sooner"), "up", tr("Ctrl+Up"));
    moveStepDown = make(tr("Move the step &down"), tr("Do the selected step later"), "down", tr("Ctrl+Down"));
    removeStep = make(tr("Re&move the step"), tr("Remove the selected step"), "remove", tr("Del"));
    showFlownPlan = make(tr("Edit the p&ilot's plan"), tr("Put the plan that the vehicle was given into the editor"));
    rehearse = make(tr("Re&hearse"), tr("Fly the plan in the simulator, with the map as the world"), "rehearse");
}

void Commands::makeHelm() {
    const auto urgent = [this](const QString& text, const QString& help, const QString& icon, const QString& key) {
        QAction* action = make(text, help, {}, key);
        action->setIcon(themedIcon(icon, Tone::OnFill));
        action->setIconVisibleInMenu(false);
        action->setShortcutContext(Qt::ApplicationShortcut);
        action->setAutoRepeat(false);
        return action;
    };
    hold = urgent(tr("&HOLD"), tr("Stop here, and pause any plan; H does it too"), "hold", tr("F5"));
    hold->setShortcuts({hold->shortcut(), tr("H")});
    comeBack = urgent(tr("&RETURN"), tr("Go back to where the dive began, through known water"), "home", tr("F6"));
    disarm = urgent(tr("&DISARM"), tr("Stop the thrusters; the vehicle then drifts"), "power", tr("F8"));
    flyPlan = urgent(tr("&Fly the plan"), tr("Send the plan in the editor to the pilot, and start it"), "route", {});
    flyPlan->setIconText(tr("Fly"));
    arm = make(tr("&Arm…"), tr("Let the thrusters run"), "power");
    surface = make(tr("&Surface now"), tr("Fly upward, away from walls; a ceiling stops it"), "surface");
    pointToGo = {
        make(tr("&Go to a place"), tr("Click in the view, and the vehicle goes there now"), "waypoint", tr("G")),
        make(tr("Approach a &wall"), tr("Click a wall, and the vehicle approaches it now"), "approach"),
        make(tr("Fo&llow a wall"), tr("Click two places on a wall, and the vehicle follows it now"), "along")};
    pausePlan = make(tr("&Pause the plan"), tr("Pause the plan, and hold"), "pause");
    resumePlan = make(tr("Res&ume the plan"), tr("Resume the plan from where the vehicle is"), "play");
    redoStep = make(tr("Repeat &the step"), tr("Begin the plan's present step again"), "reset");
    skipStep = make(tr("S&kip the step"), tr("Skip to the plan's next step"), "skip");
    abortPlan = make(tr("A&bort the plan"), tr("Abort the plan, and hold"), "stop");
    drive = make(tr("Dri&ve by hand"), tr("Drive with the keyboard or a gamepad"), "gamepad", tr("D"));
    drive->setIconText(tr("Drive"));
    drive->setAutoRepeat(false);
    for (const auto& kind : simulation::faultKinds()) {
        faults.append(make(widgets::translatedDeclaration(kind.label), tr("Switch this simulated fault on or off")));
    }
    for (QAction* toggle : faults + pointToPlan + pointToGo + QList{drive}) {
        toggle->setCheckable(true);
    }
}

void Commands::makeLive() {
    takeControl = make(tr("Take &control…"), tr("Let this console command the vehicle"), "gamepad");
    takeControl->setIconText(tr("Take control"));
    releaseControl = make(tr("Give up c&ontrol"), tr("Stop the vehicle, and only watch from then on"));
    zeroDepth = make(tr("&Zero the depth…"), tr("Count the present pressure as that at the surface"), "surface");
    uploadMission = make(tr("Up&load as a mission…"), tr("Store the plan in the autopilot, without starting it"));
}

} // namespace cenote::console
