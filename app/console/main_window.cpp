#include "app/console/main_window.h"

#include <QApplication>
#include <QDir>
#include <QDropEvent>
#include <QGridLayout>
#include <QMimeData>

#include "app/console/dialogs.h"
#include "app/console/plan/pointed_steps.h"
#include "app/console/settings_dialog.h"
#include "app/console/world_dialog.h"

namespace cenote::console {
namespace {

/// The rest are in the menu.
constexpr int kScenariosAtStart = 5;

constexpr QSize kFirstSize(1366, 768);

QString preferencesPath(const MainWindow::Home& home) {
    return QDir(home.folder).filePath("console.ini");
}

/// The theme comes before the widgets, which measure their text as they are made.
Preferences themedPreferences(const MainWindow::Home& home) {
    Preferences preferences = Preferences::load(preferencesPath(home));
    widgets::applyTheme(preferences.daylight);
    return preferences;
}

QStringList droppedFiles(const QDropEvent& event) {
    QStringList paths;
    for (const QUrl& url : event.mimeData()->urls()) {
        if (url.isLocalFile()) {
            paths.append(url.toLocalFile());
        }
    }
    return paths;
}

} // namespace

MainWindow::MainWindow(Home home)
    : home_(std::move(home)),
      preferences_(themedPreferences(home_)),
      commands_(*this),
      deck_(new Deck(commands_)),
      startPage_(
          new widgets::StartPage({commands_.openInterrupted, commands_.connectVehicle, commands_.openDive,
                                  commands_.openLog, commands_.openMap},
                                 commands_.simulations.first(kScenariosAtStart) + QList{commands_.simulateInMesh})),
      pages_(new QStackedWidget),
      notice_(new widgets::NoticeBar),
      workspaces_(*deck_, commands_, preferences_),
      menus_(new Menus(commands_, *deck_, workspaces_.switcher())),
      presenter_(*deck_, commands_, player_, marks_, preferences_),
      replayControl_(*deck_, commands_, player_, presenter_),
      viewControl_(*deck_, commands_),
      markControl_(*deck_, commands_, player_, marks_, presenter_),
      profileControl_(*this, player_, preferences_),
      planControl_(*this, *deck_, commands_, player_, presenter_),
      pointerControl_(*deck_, commands_, planControl_),
      helmControl_(*this, *deck_, commands_, player_, presenter_),
      liveControl_(*this, *deck_, commands_, player_, presenter_, helmControl_, preferences_),
      logControl_(*this, *commands_.logOptions, QDir(home_.folder).filePath("logs.ini"), home_.readOnly),
      surveyTools_(*this, *deck_, commands_, player_),
      surveyWork_(*this, *deck_, commands_, player_, surveyTools_),
      reporter_(*deck_, player_, surveyTools_, surveyWork_) {
    pages_->addWidget(startPage_);
    pages_->addWidget(deck_);
    QBoxLayout* floating = widgets::columnOf({notice_});
    floating->setContentsMargins(0, 0, 0, 64);
    auto* stack = new QGridLayout;
    stack->setContentsMargins({});
    stack->addWidget(pages_, 0, 0);
    stack->addLayout(floating, 0, 0, Qt::AlignHCenter | Qt::AlignBottom);
    setCentralWidget(new QWidget);
    centralWidget()->setLayout(stack);
    notice_->raise();
    setMenuBar(menus_);
    setWindowIcon(widgets::themedIcon("cenote"));
    setAcceptDrops(true);
    qApp->installEventFilter(&spaceKey_);
    if (!restoreGeometry(preferences_.geometry)) {
        const QSize room = screen()->availableSize();
        resize(kFirstSize.boundedTo(room));
        // The frame needs room too.
        if (room.height() < kFirstSize.height() + 60) {
            setWindowState(Qt::WindowMaximized);
        }
    }

    connectFiles();
    connectPreferences();
    connectNotices();
    connectHelm();
    connectLive();
    connectSurvey();
    applyPreferences();
    adopt({}, std::nullopt);
    offerInterruptedDive();
}

MainWindow::~MainWindow() {
    // Widgets signal as they lose the focus, so they must go while the parts that listen are whole.
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    deck_->hide();
}

void MainWindow::connectFiles() {
    const auto on = [this](QAction* command, auto action) { connect(command, &QAction::triggered, this, action); };
    const auto openOne = [this](const QString& path) { open({path}); };
    const QString maps = tr("Maps (*.cmap *.bt *.ot *.obj *.ply *.stl);;All files (*)");
    on(commands_.openDive, [this, openOne] { askForFolder(*this, tr("Open a dive folder"), openOne); });
    on(commands_.openInterrupted, [this, openOne] { openOne(commands_.openInterrupted->data().toString()); });
    on(commands_.openLog, [this] {
        askForFiles(*this, tr("Open a recording, or the logs of one dive"),
                    [this](const QStringList& paths) { open(paths); });
    });
    connect(&logControl_, &LogControl::reopeningAsked, this,
            [this](const QStringList& paths, const session::LogOptions& logs) { openDive(paths, logs); });
    on(commands_.openMap, [this, openOne, maps] { askForFile(*this, tr("Open a map"), maps, openOne); });
    on(commands_.loadPrior, [this, maps] {
        askForFile(*this, tr("Load a prior map"), maps, [this](const QString& path) { loadPrior(path); });
    });
    onChoice(commands_.simulations, this,
             [this](int index) { simulate(commands_.simulations[index]->data().toString()); });
    on(commands_.simulateInMesh, [this] {
        askForWorld(*this, preferences_.units,
                    [this](const QString& scenario, const auto& world) { simulate(scenario, std::nullopt, world); });
    });
    on(commands_.simulateFile, [this] {
        askForFile(*this, tr("Open a scenario"), tr("Scenarios (*.toml)"),
                   [this](const QString& path) { simulate(path); });
    });
    connect(menus_, &Menus::recentChosen, this, [this](const QStringList& paths) { open(paths); });
    on(commands_.close, [this] {
        liveControl_.confirmLeaving([this] {
            job_.cancel();
            adopt({}, std::nullopt);
        });
    });
    on(commands_.quit, [this] { close(); });
    on(commands_.settings, [this] { showSettings(); });
    on(commands_.profile, [this] { profileControl_.edit(); });
    on(commands_.keys, [this] { showKeys(*this); });
    on(commands_.about, [this] { showAbout(*this); });
}

void MainWindow::connectPreferences() {
    const auto bind = [this](QAction* command, bool& preference, bool whenChecked) {
        command->setChecked(preference == whenChecked);
        connect(command, &QAction::triggered, this, [this, &preference, whenChecked](bool checked) {
            preference = checked == whenChecked;
            applyPreferences();
            savePreferences();
        });
    };
    bind(commands_.daylight, preferences_.daylight, true);
    bind(commands_.sound, preferences_.sound, true);
    bind(commands_.units[0], preferences_.units.feet, false);
    bind(commands_.units[1], preferences_.units.feet, true);
}

void MainWindow::connectNotices() {
    using widgets::NoticeBar;
    connect(this, &MainWindow::problem, notice_, &NoticeBar::showProblem);
    connect(this, &MainWindow::warned, notice_, &NoticeBar::showNews);
    connect(&player_, &session::Player::refused, this, &MainWindow::problem);
    connect(&replayControl_, &ReplayControl::problem, this, &MainWindow::problem);
    connect(&logControl_, &LogControl::problem, this, &MainWindow::problem);
    connect(&markControl_, &MarkControl::problem, this, &MainWindow::problem);
    connect(&viewControl_, &ViewControl::problem, this, &MainWindow::problem);
    connect(&viewControl_, &ViewControl::news, notice_, &NoticeBar::showNews);
    connect(&planControl_, &PlanControl::problem, this, &MainWindow::problem);
    connect(&planControl_.files(), &PlanFiles::news, notice_, &NoticeBar::showNews);
    connect(&pointerControl_, &PointerControl::problem, this, &MainWindow::problem);
    for (session::Job* job : {&job_, &planControl_.rehearsal(), &surveyWork_.job()}) {
        connect(job, &session::Job::failed, this, &MainWindow::problem);
        connect(job, &session::Job::started, notice_, &NoticeBar::beginWork);
        connect(job, &session::Job::progressed, notice_, &NoticeBar::setProgress);
        connect(job, &session::Job::ended, notice_, &NoticeBar::endWork);
        connect(notice_, &NoticeBar::cancelled, job, &session::Job::cancel);
    }
}

void MainWindow::connectHelm() {
    connect(&planControl_, &PlanControl::flightAsked, this,
            [this](const dive::Plan& plan) { helmControl_.give(plan); });
    connect(&pointerControl_, &PointerControl::oneOffAsked, this,
            [this](const std::vector<dive::Step>& steps) { helmControl_.give(control::OneOff{steps}); });
}

void MainWindow::connectLive() {
    connect(&planControl_, &PlanControl::uploadAsked, &liveControl_, &LiveControl::uploadMission);
    connect(&liveControl_, &LiveControl::captionChanged, menus_, &Menus::setCaption);
    connect(&liveControl_, &LiveControl::preferencesChanged, this, &MainWindow::savePreferences);
    connect(&liveControl_, &LiveControl::connectionAsked, this,
            [this](const session::NamedVehicle& vehicle) { openVehicle([&] { return vehicle; }); });
    connect(commands_.recordingsFolder, &QAction::triggered, this, [this] {
        askForFolder(*this, tr("Choose the folder for recordings"), [this](const QString& path) {
            preferences_.recordings = path;
            savePreferences();
            notice_->showNews(tr("From the next dive on, recordings go into %1").arg(path));
        });
    });
}

void MainWindow::connectSurvey() {
    connect(&surveyTools_, &SurveyTools::problem, this, &MainWindow::problem);
    connect(&surveyTools_, &SurveyTools::lookChosen, &viewControl_, &ViewControl::show);
    connect(&surveyTools_, &SurveyTools::returnAsked, this, [this](const WorldVector& place) {
        planControl_.reveal();
        planControl_.draft().insert({movedTo(dive::Waypoint(), place)});
    });
    for (QAction* tool : commands_.surveyTools) {
        connect(tool, &QAction::toggled, this, [this](bool on) { on ? pointerControl_.cancel() : void(); });
    }
    connect(&surveyWork_, &SurveyWork::news, notice_, &widgets::NoticeBar::showNews);
    connect(&surveyWork_, &SurveyWork::openingAsked, this, [this](const QString& path) { open({path}); });
    connect(&reporter_, &Reporter::problem, this, &MainWindow::problem);
    connect(&reporter_, &Reporter::written, this, [this](const QString& path) {
        notice_->showNews(tr("Saved %1").arg(path));
        emit reportWritten();
    });
    connect(commands_.report, &QAction::triggered, this, [this] {
        askToSave(*this, tr("Write a report"), tr("PDF documents (*.pdf)"), "report.pdf",
                  [this](const QString& path) { writeReport(path); });
    });
}

void MainWindow::writeReport(const QString& path) {
    if (pages_->currentWidget() == startPage_) {
        return emit problem(tr("there is no dive or map to report on"));
    }
    reporter_.write(path, name_, presenter_.entries());
}

void MainWindow::showSettings() {
    auto* dialog = findChild<SettingsDialog*>();
    if (dialog == nullptr) {
        dialog = new SettingsDialog(*this, player_, preferences_);
        connect(dialog, &SettingsDialog::preferencesChanged, this, &MainWindow::savePreferences);
    }
    dialog->show();
    dialog->raise();
}

void MainWindow::applyPreferences() {
    widgets::applyTheme(preferences_.daylight);
    widgets::setFormUnits(*this, preferences_.units);
    viewControl_.setAppearance(preferences_);
    profileControl_.refresh();
    presenter_.refresh();
}

void MainWindow::savePreferences() {
    if (!home_.readOnly && !preferences_.save(preferencesPath(home_))) {
        emit problem(tr("%1: your preferences cannot be written").arg(preferencesPath(home_)));
    }
}

bool MainWindow::settled() const {
    return upToDate() && (pages_->currentWidget() == startPage_ || deck_->view->renderer().finished());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (player_.connection() != nullptr) {
        event->ignore();
        return liveControl_.confirmLeaving([this] {
            adopt({}, std::nullopt);
            close();
        });
    }
    deck_->plan->finishTyping();
    if (planControl_.draft().unsaved() && !std::exchange(planGivenUp_, false)) {
        event->ignore();
        return planControl_.files().secure([this] {
            planGivenUp_ = true;
            close();
        });
    }
    workspaces_.remember();
    preferences_.geometry = saveGeometry();
    savePreferences();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedFiles(*event).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Accepting a proposed move would let a file manager delete the dive.
    event->setDropAction(Qt::CopyAction);
    event->accept();
    open(droppedFiles(*event));
}

} // namespace cenote::console
