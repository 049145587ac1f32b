// How the window opens dives, maps, plans, simulations and vehicles, and hands them to its parts.
#include <QDir>

#include "app/console/main_window.h"
#include "app/session/interrupted_dive.h"

namespace cenote::console {
namespace {

/// A simulated dive is for trying the console, and an hour is too long to wait for a map.
constexpr double kSimulationSpeed = 16;

/// Faster than the dive, so that a recording that is being followed is caught up with.
constexpr double kFollowingSpeed = 2;

/// The rest are among the events.
constexpr int kWarningsShown = 3;

Workspaces::Contents contentsOf(const session::Opened& opened) {
    using Contents = Workspaces::Contents;
    if (opened.replay) {
        return opened.replay->connection() != nullptr ? Contents::LiveDive : Contents::Dive;
    }
    return opened.map ? Contents::Map : Contents::Nothing;
}

} // namespace

session::Setup MainWindow::setup(bool recorded) const {
    const QString byDefault = home_.recordings.isEmpty() ? QDir(home_.folder).filePath("recordings") : home_.recordings;
    const QString folder = preferences_.recordings.isEmpty() ? byDefault : preferences_.recordings;
    return {.limits = preferences_.limits, .recordings = recorded ? folder.toStdString() : std::string()};
}

void MainWindow::open(const QStringList& paths, std::optional<double> at) {
    const auto found = std::ranges::find_if(paths, PlanFiles::isPlan);
    const QString plan = found != paths.end() ? *found : QString();
    QStringList rest = paths;
    if (rest.removeOne(plan) && rest.isEmpty()) {
        return openPlan(plan);
    }
    openDive(rest, logControl_.optionsFor(rest), at, plan);
}

void MainWindow::openDive(const QStringList& paths, const session::LogOptions& logs, std::optional<double> at,
                          const QString& plan) {
    const auto work = [this, paths, logs, at, plan, setup = setup()](const auto& progress) {
        return [this, plan, at, opened = session::openFiles(paths, setup, progress, logs)] {
            adopt(opened, at);
            if (!plan.isEmpty()) {
                opened.replay ? planControl_.openWithDive(plan) : openPlan(plan);
            }
        };
    };
    liveControl_.confirmLeaving([this, paths, work] { job_.start(tr("Opening %1").arg(paths.join(", ")), work); });
}

void MainWindow::openPlan(const QString& path) {
    if (pages_->currentWidget() == startPage_) {
        adopt({.name = tr("empty"), .map = session::NamedMap()}, std::nullopt);
    }
    planControl_.files().open(path);
}

void MainWindow::simulate(const QString& scenario, std::optional<double> at,
                          const std::optional<simulation::MeshPlacement>& world) {
    const auto work = [this, scenario, at, world, setup = setup(!home_.readOnly)](const auto& /*progress*/) {
        return [this, at, opened = session::openSimulation(scenario, setup, world)] { adopt(opened, at); };
    };
    liveControl_.confirmLeaving([this, work] { job_.start(tr("Starting the simulator"), work); });
}

void MainWindow::connectTo(const QString& vehicle) {
    liveControl_.confirmLeaving([this, vehicle] { openVehicle([&] { return session::readVehicle(vehicle); }); });
}

void MainWindow::openVehicle(const std::function<session::NamedVehicle()>& vehicle) {
    try {
        // Not a job: the links would take its low priority, and what it was opening must not replace a live dive.
        const session::NamedVehicle named = vehicle();
        const session::Opened opened = session::openConnection(named, setup(true));
        job_.cancel();
        if (!named.source.isEmpty()) {
            preferences_.noteConnected(named.source);
        }
        adopt(opened, std::nullopt);
    } catch (const Error& error) {
        emit problem(QString::fromUtf8(error.what()));
    }
}

void MainWindow::loadPrior(const QString& path) {
    job_.start(tr("Opening %1").arg(path), [this, path](const auto& /*progress*/) {
        return [this, prior = session::openMap(path)] { player_.request(prior); };
    });
}

void MainWindow::offerInterruptedDive() {
    const QString path = session::interruptedDiveIn(QString::fromStdString(setup(true).recordings.string()));
    if (!path.isEmpty() && path != preferences_.recovered && !home_.readOnly) {
        commands_.openInterrupted->setData(path);
        commands_.openInterrupted->setVisible(true);
        notice_->showNews(tr("The dive %1 was interrupted. The File menu opens it.").arg(QFileInfo(path).fileName()));
    }
}

void MainWindow::play(const session::Opened& opened, std::optional<double> at) {
    if (!opened.replay || opened.replay->connection() != nullptr) {
        return player_.load(opened.replay);
    }
    // Once it is loaded, the replay belongs to the player's thread.
    const Time start = opened.replay->start();
    const Time present = opened.replay->present();
    const bool following = opened.replay->following();
    player_.load(opened.replay);
    if (opened.paths.isEmpty() || following) {
        player_.setSpeed(following ? kFollowingSpeed : kSimulationSpeed);
    }
    if (at || following) {
        player_.seek(at ? start + fromSeconds(*at) : present);
    }
    if (!at) {
        player_.setPlaying(true);
    }
}

void MainWindow::adopt(const session::Opened& opened, std::optional<double> at) {
    const bool dive = opened.replay != nullptr;
    const bool scene = dive || opened.map;
    pointerControl_.cancel();
    play(opened, at);
    presenter_.startOver(opened.map ? opened.map->grid : map::EvidenceGrid());
    markControl_.change([&](session::Marks& marks) {
        dive ? marks.open(QDir(home_.folder).filePath("marks"), opened.identity) : marks.close();
    });

    commands_.setOpen(scene, dive);
    pages_->setCurrentIndex(scene ? 1 : 0);
    workspaces_.setContents(contentsOf(opened));
    viewControl_.startOver(dive);
    planControl_.startOver(opened);
    helmControl_.startOver();
    liveControl_.startOver(opened);
    logControl_.startOver(opened);
    surveyTools_.startOver(opened);
    surveyWork_.startOver(opened);
    name_ = opened.name;
    setWindowTitle(scene ? tr("%1 – Cenote").arg(opened.name) : tr("Cenote"));
    if (!opened.warnings.isEmpty()) {
        emit warned(opened.warnings.mid(0, kWarningsShown).join('\n'));
    }
    if (const QString offered = commands_.openInterrupted->data().toString(); opened.paths.contains(offered)) {
        preferences_.recovered = offered;
        commands_.openInterrupted->setVisible(false);
    }
    if (!opened.paths.isEmpty()) {
        preferences_.noteOpened(opened.paths);
        savePreferences();
    }
    startPage_->setRecent(menus_->setRecent(preferences_.recent));
}

} // namespace cenote::console
