#include "app/session/opening.h"

#include <QCoreApplication>
#include <QFileInfo>

#include "app/session/live/connection.h"
#include "core/formats/map_file.h"
#include "core/simulation/flight.h"
#include "core/simulation/stock.h"

namespace cenote::session {
namespace {

bool belongsToDiveFolder(const QFileInfo& file) {
    const QString name = file.fileName();
    return file.isFile() && (name.endsWith(".csv") || name.endsWith(".csv.gz") || name == "vehicle.toml");
}

std::unique_ptr<dive::Source> openSource(const std::vector<std::filesystem::path>& paths,
                                         const formats::Progress& progress) {
    if (paths.size() == 1 && formats::mcap::isMcap(paths.front())) {
        return std::make_unique<formats::recording::Recording>(paths.front(), formats::mcap::OpenEnd::Follow, progress);
    }
    return formats::openDive(paths, std::nullopt, progress);
}

} // namespace

Opened openFiles(const QStringList& paths, Setup setup, const formats::Progress& progress) {
    Opened opened;
    QStringList dives;
    std::vector<std::filesystem::path> folders;
    for (const QString& given : paths) {
        const QFileInfo file(given);
        if (!file.exists()) {
            throw Error(QCoreApplication::translate("Opening", "%1: no such file or folder").arg(given).toStdString());
        }
        const QString path = belongsToDiveFolder(file) ? file.canonicalPath() : file.canonicalFilePath();
        if (opened.paths.contains(path)) {
            continue;
        }
        opened.paths.append(path);
        if (file.suffix() != "cmap" && !(file.isFile() && formats::isMapFile(path.toStdString()))) {
            dives.append(path);
            folders.emplace_back(path.toStdString());
        } else if (opened.map) {
            throw Error(QCoreApplication::translate("Opening", "%1: only one map can be open at a time")
                            .arg(given)
                            .toStdString());
        } else {
            opened.map = openMap(path);
            opened.name = file.fileName();
        }
    }
    if (!folders.empty()) {
        std::unique_ptr<dive::Source> source = openSource(folders, progress);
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
    return {QFileInfo(path).fileName().toStdString(), formats::readMap(path.toStdString())};
}

QStringList scenarios() {
    QStringList names;
    for (const std::string_view name : simulation::scenarioNames()) {
        names.append(QString::fromUtf8(name));
    }
    return names;
}

} // namespace cenote::session
