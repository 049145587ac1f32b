#include "app/session/opening.h"

#include <QCoreApplication>
#include <QFileInfo>

#include "app/session/live/connection.h"
#include "app/session/sites.h"
#include "core/formats/logs/log_formats.h"
#include "core/simulation/flight.h"
#include "core/simulation/stock.h"

namespace cenote::session {
namespace {

class Opening {
    Q_DECLARE_TR_FUNCTIONS(Opening)
};

bool isForeignLog(const QString& path) {
    const std::filesystem::path file = path.toStdString();
    return QFileInfo(path).isFile() && formats::logFormatOf(file) != nullptr && !formats::mcap::isMcap(file);
}

bool isMap(const QFileInfo& file) {
    const bool mayBeDive = file.isDir() && !QFileInfo::exists(file.filePath() + "/track.csv");
    return !mayBeDive && isSite(file.filePath().toStdString());
}

QString pathToOpen(const QFileInfo& file, bool withLogs) {
    if (!file.exists()) {
        throw Error(Opening::tr("%1: no such file or folder").arg(file.filePath()).toStdString());
    }
    const QString name = file.fileName();
    const bool table = (name.endsWith(".csv") || name.endsWith(".csv.gz")) && !isForeignLog(file.filePath());
    const bool standsForFolder = file.isFile() && (table || (name == "vehicle.toml" && !withLogs));
    return standsForFolder ? file.canonicalPath() : file.canonicalFilePath();
}

void remindOf(LogOptions& logs, QStringList& warnings) {
    if (!logs.vehicle.isEmpty() && !QFileInfo::exists(logs.vehicle)) {
        warnings.append(Opening::tr("%1, the profile that these logs were opened with, has gone.")
                            .arg(std::exchange(logs.vehicle, {})));
    }
    if (logs.sonarOffset != 0) {
        warnings.append(Opening::tr("The sonar offset is %1 s, as it was last time.").arg(logs.sonarOffset));
    }
}

} // namespace

std::unique_ptr<dive::Source> openSource(const QStringList& dives, const LogOptions& logs,
                                         const formats::Progress& progress) {
    std::vector<std::filesystem::path> paths;
    std::ranges::transform(dives, std::back_inserter(paths), &QString::toStdString);
    if (paths.size() == 1 && formats::mcap::isMcap(paths.front())) {
        return std::make_unique<formats::recording::Recording>(paths.front(), formats::mcap::OpenEnd::Follow, progress);
    }
    const auto vehicle = logs.vehicle.isEmpty() ? std::nullopt : std::optional(logs.vehicle.toStdString());
    return formats::openDive(paths, vehicle, progress, fromSeconds(logs.sonarOffset));
}

Opened openFiles(const QStringList& paths, Setup setup, const formats::Progress& progress,
                 const LogOptions& logOptions) {
    Opened opened;
    if (std::ranges::any_of(paths, isForeignLog)) {
        opened.logs = logOptions;
        if (logOptions.remembered) {
            remindOf(*opened.logs, opened.warnings);
        }
    }
    QStringList dives;
    for (const QString& given : paths) {
        const QFileInfo file(given);
        const QString path = pathToOpen(file, opened.logs.has_value());
        if (opened.paths.contains(path)) {
            continue;
        }
        opened.paths.append(path);
        if (opened.logs && file.suffix() == "toml") {
            const bool chosenSince = !logOptions.remembered && !logOptions.vehicle.isEmpty();
            opened.logs->vehicle = chosenSince ? logOptions.vehicle : path;
        } else if (!isMap(QFileInfo(path))) {
            dives.append(path);
        } else if (opened.map) {
            throw Error(Opening::tr("%1: only one map can be open at a time").arg(given).toStdString());
        } else {
            opened.site = std::make_shared<const OpenedSite>(openSite(path.toStdString()));
            opened.name = QFileInfo(path).fileName();
            opened.map = NamedMap{opened.name.toStdString(), opened.site->site.grid};
        }
    }
    if (!dives.isEmpty()) {
        std::unique_ptr<dive::Source> source = openSource(dives, opened.logs.value_or(LogOptions()), progress);
        opened.name = QString::fromStdString(source->description().name);
        std::ranges::transform(source->warnings(), std::back_inserter(opened.warnings), QString::fromStdString);
        dives.sort();
        opened.identity = dives.join('\n');
        setup.prior = std::exchange(opened.map, std::nullopt);
        opened.replay = std::make_shared<Replay>(std::move(source), std::move(setup));
    }
    return opened;
}

Opened openSimulation(const QString& scenario, Setup setup, const std::optional<simulation::MeshPlacement>& world) {
    simulation::Scenario stage = simulation::stockScenario(scenario.toStdString());
    Opened opened{.name = QString::fromStdString(stage.name), .identity = "simulation:" + scenario};
    if (world) {
        simulation::moveIntoMesh(stage, *world);
        opened.name = QString::fromStdString(world->path.filename().string());
        opened.identity += ':' + opened.name;
    }
    std::ranges::transform(stage.warnings, std::back_inserter(opened.warnings), QString::fromStdString);
    opened.replay = std::make_shared<Replay>(std::make_unique<simulation::Flight>(std::move(stage)), std::move(setup));
    return opened;
}

Opened openConnection(const NamedVehicle& vehicle, Setup setup) {
    std::error_code toldWhenMade;
    const std::filesystem::path folder = weakly_canonical(setup.recordings, toldWhenMade);
    const std::filesystem::path path = recordingPath(toldWhenMade ? setup.recordings : folder, vehicle.name);
    auto connection = std::make_unique<Connection>(vehicle.name, vehicle.profile, newFileAt(path));
    const QString identity = QString::fromStdString(path.string());
    Opened opened{.name = QString::fromStdString(vehicle.name), .identity = identity, .paths = {identity}};
    for (const Warnings& warnings : {vehicle.warnings, connection->warnings()}) {
        std::ranges::transform(warnings, std::back_inserter(opened.warnings), QString::fromStdString);
    }
    opened.replay = std::make_shared<Replay>(std::move(connection), std::move(setup));
    return opened;
}

NamedMap openMap(const QString& path) {
    return {QFileInfo(path).fileName().toStdString(), openSite(path.toStdString()).site.grid};
}

QStringList scenarios() {
    QStringList names;
    for (const std::string_view name : simulation::scenarioNames()) {
        names.append(QString::fromUtf8(name));
    }
    return names;
}

} // namespace cenote::session
