#pragma once

#include <QStringList>
#include <array>

#include "app/session/alarms.h"
#include "widgets/controls/units.h"

namespace cenote::console {

enum class Workspace { Pilot, Plan, Inspect };

/// What the console remembers between runs.
struct Preferences {
    /// Whatever is missing or damaged in the file takes its default.
    static Preferences load(const QString& path);

    /// Returns whether the file could be written.
    [[nodiscard]] bool save(const QString& path) const;

    void noteOpened(const QStringList& paths);
    void noteConnected(const QString& profile);

    widgets::Units units;
    bool daylight = false;
    bool sound = true;
    session::AlarmLimits limits;
    QList<QStringList> recent; ///< Newest first. The files of one entry were opened together.
    QStringList vehicles;      ///< The profiles that were connected to, newest first.
    QString recordings;        ///< The folder for them; empty for the default.
    QString recovered;         ///< The last interrupted recording that was opened, and so is not offered again.
    QByteArray geometry;
    Workspace workspace = Workspace::Pilot;
    std::array<QByteArray, 3> layouts; ///< By workspace; empty for its default.
};

} // namespace cenote::console
