#include "app/console/menus.h"

#include <QDir>

namespace cenote::console {
namespace {

constexpr int kCaptionWidth = 380;

/// Groups are set apart by separators.
QMenu* filled(QMenu* menu, std::initializer_list<QList<QAction*>> groups) {
    menu->setToolTipsVisible(true);
    for (const QList<QAction*>& group : groups) {
        menu->addSeparator();
        menu->addActions(group);
    }
    return menu;
}

} // namespace

Menus::Menus(const Commands& commands, const Deck& deck, QWidget* workspaces)
    : recent_(new QMenu(tr("Open &recent"), this)), caption_(widgets::plainLabel({}, "muted")) {
    const auto submenu = [this](const QString& title, std::initializer_list<QList<QAction*>> groups) {
        return filled(new QMenu(title, this), groups)->menuAction();
    };
    QList<QAction*> panels;
    for (const widgets::Dock* dock : deck.docks()) {
        panels.append(dock->toggleViewAction());
    }
    const Commands& can = commands;
    filled(addMenu(tr("&File")), {{can.connectVehicle},
                                  {can.openInterrupted, can.openDive, can.openLog, can.openMap,
                                   filled(recent_, {})->menuAction(), can.logOptions},
                                  can.simulations + QList{can.simulateInMesh, can.simulateFile},
                                  {can.savePicture},
                                  {can.close, can.quit}});
    filled(addMenu(tr("&Dive")), {{can.play, can.stepBack, can.stepForward, can.slower, can.faster, can.loop},
                                  {can.restart, can.previousEvent, can.nextEvent, can.goToTime},
                                  {can.runAgain},
                                  {can.mark, can.acknowledge, can.listAlarms}});
    filled(addMenu(tr("&Navigation")), {can.modes, {can.loadPrior, can.setPose, can.searchMap}});
    filled(addMenu(tr("&Plan")),
           {{can.newPlan, can.openPlan, can.savePlan, can.savePlanAs, submenu(tr("&Export"), {can.exports}),
             can.setOrigin},
            {can.undo, can.redo},
            QList{submenu(tr("Add a s&tep"), {can.newSteps})} + can.pointToPlan,
            {can.moveStepUp, can.moveStepDown, can.removeStep},
            {submenu(tr("Plan &for"), {can.planVehicles}), can.showFlownPlan, can.rehearse, can.uploadMission}});
    filled(addMenu(tr("V&ehicle")),
           {{can.hold, can.comeBack, can.surface},
            can.pointToGo + QList{can.drive},
            {can.flyPlan, can.pausePlan, can.resumePlan, can.redoStep, can.skipStep, can.abortPlan},
            {can.takeControl, can.releaseControl, can.arm, can.disarm, can.zeroDepth},
            {submenu(tr("S&imulated faults"), {can.faults})}});
    filled(addMenu(tr("&Survey")), {{can.refine},
                                    can.surveyTools.first(3) + QList{can.measureWater, can.showGaps, can.clearSurvey},
                                    {can.surveyTools.back(), can.editPlace, can.removePlace, can.returnToPlace},
                                    {can.compareMaps, can.mergeMaps},
                                    {submenu(tr("&Draw"), {can.drawings}), can.exportSurvey, can.report}});
    filled(addMenu(tr("&View")), {can.workspaces,
                                  {submenu(tr("&Panels"), {panels, {can.resetLayout}})},
                                  {submenu(tr("&Camera"), {can.cameras}), can.fit},
                                  {submenu(tr("&Map"), {can.mapStyles, can.colourings}), can.cutaway},
                                  {submenu(tr("U&nits"), {can.units}), can.daylight}});
    filled(addMenu(tr("&Tools")), {{can.settings, can.profile, can.recordingsFolder}, {can.sound}});
    filled(addMenu(tr("&Help")), {{can.keys, can.about}});

    caption_->setFixedWidth(kCaptionWidth);
    caption_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* corner = new QWidget;
    corner->setLayout(widgets::rowOf({nullptr, caption_, workspaces}, 14));
    corner->layout()->setContentsMargins(0, 0, 6, 0);
    setCornerWidget(corner);
}

void Menus::setCaption(const QString& caption) {
    caption_->setText(fontMetrics().elidedText(caption, Qt::ElideMiddle, kCaptionWidth));
}

QList<QAction*> Menus::setRecent(const QList<QStringList>& recent) {
    recent_->clear();
    recent_->setEnabled(!recent.isEmpty());
    for (const QStringList& paths : recent) {
        QStringList names;
        for (const QString& path : paths) {
            names.append(QFileInfo(path).fileName());
        }
        QAction* entry = recent_->addAction(names.join(" + ").replace('&', "&&"));
        entry->setIconText(names.join(" + "));
        entry->setStatusTip(QFileInfo(paths.front()).path());
        entry->setToolTip(widgets::plainToolTip(paths.join('\n')));
        connect(entry, &QAction::triggered, this, [this, paths] { emit recentChosen(paths); });
    }
    return recent_->actions();
}

} // namespace cenote::console
