#pragma once

#include <QAction>
#include <QActionGroup>
#include <QDockWidget>

#include "app/console/preferences.h"

namespace cenote::console {

/// Everything that the operator can ask for, each with its name, icon, key and help. Menus and buttons share these.
class Commands : public QObject {
    Q_OBJECT

public:
    explicit Commands(QWidget& window);

    /// Enables those that make sense. Those of the plan and the helm are then narrowed down by their controls.
    void setOpen(bool scene, bool dive);

    /// Enables them, or else disables them and gives `whyNot` in their tooltips.
    static void allow(const QList<QAction*>& commands, const QString& whyNot);

    /// Brings a hidden panel into view, in the workspace that it belongs to.
    void reveal(QDockWidget& panel, Workspace home) const;

    QAction* connectVehicle;
    QAction* openInterrupted; ///< Hidden unless there is such a dive, whose path is its data.
    QAction* openDive;
    QAction* openLog;
    QAction* logOptions;
    QAction* openMap;
    QList<QAction*> simulations; ///< Each holds its scenario's name as data.
    QAction* simulateInMesh;
    QAction* simulateFile;
    QAction* savePicture;
    QAction* close;
    QAction* quit;

    QAction* play;
    QAction* restart;
    QAction* stepBack;
    QAction* stepForward;
    QAction* previousEvent;
    QAction* nextEvent;
    QAction* goToTime;
    QAction* slower;
    QAction* faster;
    QAction* loop;
    QAction* runAgain;
    QAction* mark;
    QAction* acknowledge;
    QAction* listAlarms;

    QList<QAction*> modes; ///< Choices are in the order of their enumeration.
    QAction* loadPrior;
    QAction* setPose;
    QAction* searchMap;

    QAction* newPlan;
    QAction* openPlan;
    QAction* savePlan;
    QAction* savePlanAs;
    QList<QAction*> exports; ///< For QGroundControl, and as WPL.
    QAction* setOrigin;
    QList<QAction*> planVehicles; ///< The dive's own, then each that holds a stock vehicle's name as data.
    QAction* undo;
    QAction* redo;
    QList<QAction*> newSteps;    ///< In the order of dive::stepKinds().
    QList<QAction*> pointToPlan; ///< A place; a wall to approach, follow or survey; an area to survey.
    QAction* moveStepUp;
    QAction* moveStepDown;
    QAction* removeStep;
    QAction* showFlownPlan;
    QAction* rehearse;

    QAction* refine;
    QList<QAction*> surveyTools; ///< To measure, to cut with a plane or a box, and to add a place.
    QAction* clearSurvey;
    QAction* measureWater;
    QAction* showGaps;
    QAction* editPlace;
    QAction* removePlace;
    QAction* returnToPlace;
    QList<QAction*> drawings; ///< In the order of formats::View.
    QAction* compareMaps;
    QAction* mergeMaps;
    QAction* exportSurvey;
    QAction* report;

    QAction* takeControl;
    QAction* releaseControl;
    QAction* zeroDepth;
    QAction* uploadMission;

    QAction* hold;
    QAction* comeBack;
    QAction* disarm;
    QAction* arm;
    QAction* surface;
    QList<QAction*> pointToGo; ///< The first three of those, for the vehicle to do at once.
    QAction* flyPlan;
    QAction* pausePlan;
    QAction* resumePlan;
    QAction* redoStep;
    QAction* skipStep;
    QAction* abortPlan;
    QAction* drive;
    QList<QAction*> faults; ///< In the order of simulation::faultKinds().

    QList<QAction*> workspaces;
    QList<QAction*> cameras;
    QList<QAction*> mapStyles;
    QList<QAction*> colourings;
    QAction* fit;
    QAction* cutaway;
    QAction* resetLayout;
    QAction* daylight;
    QList<QAction*> units;

    QAction* settings;
    QAction* profile;
    QAction* recordingsFolder;
    QAction* sound;
    QAction* keys;
    QAction* about;

private:
    enum class Needs { Nothing, Scene, Dive };

    QAction* make(const QString& text, const QString& help, const QString& icon = {}, const QString& key = {});
    QList<QAction*> oneOf(const QList<QAction*>& choices);
    void makeGeneral();
    void makeReplay();
    void makeNavigation();
    void makeView();
    void makePlanFiles();
    void makePlanEditing();
    void makeSurvey();
    void makeHelm();
    void makeLive();

    QWidget& window_;
    Needs needs_ = Needs::Nothing; ///< Of those being made.
    std::vector<std::pair<QAction*, Needs>> all_;
};

/// Calls `chosen` with the index of whichever of `choices` is triggered.
void onChoice(const QList<QAction*>& choices, QObject* context, const std::function<void(int)>& chosen);

} // namespace cenote::console
