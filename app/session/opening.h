#pragma once

#include <QStringList>

#include "app/session/replay.h"
#include "app/session/vehicles.h"
#include "core/formats/dive_reader.h"
#include "core/simulation/mesh_world.h"

namespace cenote::session {

/// A dive ready to play, or else a map to look at.
struct Opened {
    QString name;
    QString identity;  ///< The same whenever the same dive is opened; its marks are kept under it.
    QStringList paths; ///< Absolute. None for a simulation; for a real vehicle, its recording.
    QStringList warnings;
    std::shared_ptr<Replay> replay;
    std::optional<NamedMap> map;
};

/// Opens dive folders merged by time, or a map, or both: then the map is the dive's prior. A table or profile stands
/// for the folder that it is in. A recording on its own is followed while it grows. Throws an Error that names the file
/// and the cause.
Opened openFiles(const QStringList& paths, Setup setup, const formats::Progress& progress = {});

/// A stock scenario or a scenario file, flown by the console's own navigator, in another world if one is given. Throws
/// an Error that names the file and the cause.
Opened openSimulation(const QString& scenario, Setup setup,
                      const std::optional<simulation::MeshPlacement>& world = std::nullopt);

/// Connects to a real vehicle, only to watch, and records into the setup's folder. It returns at once, and the links
/// take the priority of the calling thread. Throws an Error if the profile has no device or a bad one.
Opened openConnection(const NamedVehicle& vehicle, Setup setup);

NamedMap openMap(const QString& path);

QStringList scenarios();

} // namespace cenote::session
