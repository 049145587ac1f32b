#include "app/console/main_window.h"

#include <QApplication>
#include <QDir>
#include <QDropEvent>
#include <QGridLayout>
#include <QMimeData>

#include "app/console/dialogs.h"
#include "app/console/settings_dialog.h"
#include "app/console/world_dialog.h"

namespace cenote::console {
namespace {

/// A simulated dive is for trying the console, and an hour is too long to wait for a map.
constexpr double kSimulationSpeed = 16;

constexpr QSize kFirstSize(1366, 768);

/// The rest are among the events.
constexpr int kWarningsShown = 3;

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
      startPage_(new widgets::StartPage({commands_.openDive, commands_.openMap},
                                        commands_.simulations + QList{commands_.simulateInMesh})),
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
      helmControl_(*this, *deck_, commands_, player_, presenter_) {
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
    applyPreferences();
    adopt({}, std::nullopt);
}

MainWindow::~MainWindow() {
    // Widgets signal as they lose the focus, so they must go while the parts that listen are whole.
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    deck_->hide();
}

void MainWindow::connectFiles() {
    const auto on = [this](QAction* command, auto action) { connect(command, &QAction::triggered, this, action); };
    const auto openOne = [this](const QString& path) { open({path}); };
    const QString maps = tr("Cenote maps (*.cmap);;All files (*)");
    on(commands_.openDive, [this, openOne] { askForFolder(*this, tr("Open a dive folder"), openOne); });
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
        job_.cancel();
        adopt({}, std::nullopt);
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
    connect(&markControl_, &MarkControl::problem, this, &MainWindow::problem);
    connect(&viewControl_, &ViewControl::problem, this, &MainWindow::problem);
    connect(&viewControl_, &ViewControl::news, notice_, &NoticeBar::showNews);
    connect(&planControl_, &PlanControl::problem, this, &MainWindow::problem);
    connect(&planControl_.files(), &PlanFiles::news, notice_, &NoticeBar::showNews);
    connect(&pointerControl_, &PointerControl::problem, this, &MainWindow::problem);
    for (session::Job* job : {&job_, &planControl_.rehearsal()}) {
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

void MainWindow::open(const QStringList& paths, std::optional<double> at) {
    const auto found = std::ranges::find_if(paths, PlanFiles::isPlan);
    const QString plan = found != paths.end() ? *found : QString();
    QStringList rest = paths;
    if (rest.removeOne(plan) && rest.isEmpty()) {
        return openPlan(plan);
    }
    job_.start(tr("Opening %1").arg(rest.join(", ")),
               [this, rest, plan, at, limits = preferences_.limits](const auto& progress) {
                   return [this, plan, at, opened = session::openFiles(rest, {.limits = limits}, progress)] {
                       adopt(opened, at);
                       if (!plan.isEmpty()) {
                           opened.replay ? planControl_.openWithDive(plan) : openPlan(plan);
                       }
                   };
               });
}

void MainWindow::openPlan(const QString& path) {
    if (pages_->currentWidget() == startPage_) {
        adopt({.name = tr("empty"), .map = session::NamedMap()}, std::nullopt);
    }
    planControl_.files().open(path);
}

void MainWindow::simulate(const QString& scenario, std::optional<double> at,
                          const std::optional<simulation::MeshPlacement>& world) {
    job_.start(tr("Starting the simulator"), [this, scenario, at, world,
                                              limits = preferences_.limits](const auto& /*progress*/) {
        return [this, at, opened = session::openSimulation(scenario, {.limits = limits}, world)] { adopt(opened, at); };
    });
}

void MainWindow::loadPrior(const QString& path) {
    job_.start(tr("Opening %1").arg(path), [this, path](const auto& /*progress*/) {
        return [this, prior = session::openMap(path)] { player_.request(prior); };
    });
}

void MainWindow::adopt(const session::Opened& opened, std::optional<double> at) {
    using Contents = Workspaces::Contents;
    const bool dive = opened.replay != nullptr;
    const bool scene = dive || opened.map;
    const bool simulated = dive && opened.paths.isEmpty();
    const Time start = dive ? opened.replay->start() : Time();
    pointerControl_.cancel();
    player_.load(opened.replay);
    player_.setSpeed(simulated ? kSimulationSpeed : 1);
    if (at) {
        player_.seek(start + fromSeconds(*at));
    } else {
        player_.setPlaying(true);
    }
    presenter_.startOver(opened.map ? opened.map->grid : map::EvidenceGrid());
    markControl_.change([&](session::Marks& marks) {
        dive ? marks.open(QDir(home_.folder).filePath("marks"), opened.identity) : marks.close();
    });

    commands_.setOpen(scene, dive);
    pages_->setCurrentIndex(scene ? 1 : 0);
    const Contents withoutDive = scene ? Contents::Map : Contents::Nothing;
    workspaces_.setContents(dive ? Contents::Dive : withoutDive);
    viewControl_.startOver(dive);
    planControl_.startOver(opened);
    helmControl_.startOver();
    const QString kind = simulated ? tr("Simulation") : tr("Replay");
    menus_->setCaption(scene ? tr("%1 · %2").arg(dive ? kind : tr("Map"), opened.name) : QString());
    setWindowTitle(scene ? tr("%1 – Cenote").arg(opened.name) : tr("Cenote"));
    if (!opened.warnings.isEmpty()) {
        emit warned(opened.warnings.mid(0, kWarningsShown).join('\n'));
    }
    if (!opened.paths.isEmpty()) {
        preferences_.noteOpened(opened.paths);
        savePreferences();
    }
    startPage_->setRecent(menus_->setRecent(preferences_.recent));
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
