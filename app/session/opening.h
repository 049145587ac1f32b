#pragma once

#include <QStringList>

#include "app/session/replay.h"
#include "app/session/vehicles.h"
#include "core/formats/dive_reader.h"
#include "core/simulation/mesh_world.h"

namespace cenote::session {

/// What other programs' logs do not say.
struct LogOptions {
    QString vehicle;         ///< A profile's path, if there is one.
    double sonarOffset = 0;  ///< Seconds.
    bool remembered = false; ///< From an earlier time, so the operator is reminded, and a lost profile is no error.
};

struct OpenedSite;

/// A dive ready to play, or else a map to look at.
struct Opened {
    QString name;
    QString identity;  ///< The same whenever the same dive is opened; its marks are kept under it.
    QStringList paths; ///< Absolute. None for a simulation; for a real vehicle, its recording.
    QStringList warnings;
    std::shared_ptr<Replay> replay;
    std::optional<NamedMap> map;
    std::shared_ptr<const OpenedSite> site; ///< All that came with the map or the prior, if there is one.
    std::optional<LogOptions> logs;         ///< Those in force, if the dive has a log of another program.
};

/// Opens dive folders and logs merged by time, or a map, or both: then the map is the dive's prior. A profile beside a
/// log is its vehicle's; otherwise a table or profile stands for the folder that it is in. A recording on its own is
/// followed while it grows. Throws an Error that names the file and the cause.
Opened openFiles(const QStringList& paths, Setup setup, const formats::Progress& progress = {},
                 const LogOptions& logOptions = {});

/// A stock scenario or a scenario file, flown by the console's own navigator, in another world if one is given. Throws
/// an Error that names the file and the cause.
Opened openSimulation(const QString& scenario, Setup setup,
                      const std::optional<simulation::MeshPlacement>& world = std::nullopt);

/// Connects to a real vehicle, only to watch, and records into the setup's folder. It returns at once, and the links
/// take the priority of the calling thread. Throws an Error if the profile has no device or a bad one.
Opened openConnection(const NamedVehicle& vehicle, Setup setup);

/// Only the measurements of dive folders and logs.
std::unique_ptr<dive::Source> openSource(const QStringList& dives, const LogOptions& logs,
                                         const formats::Progress& progress);

NamedMap openMap(const QString& path);

QStringList scenarios();

} // namespace cenote::session
