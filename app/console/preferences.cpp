#include "app/console/preferences.h"

#include <QSettings>

namespace cenote::console {
namespace {

constexpr int kMostRecent = 8;

QString keyOfLimit(const dive::Declaration& limit) {
    return "alarms/" + QString::fromUtf8(limit.key);
}

} // namespace

Preferences Preferences::load(const QString& path) {
    const QSettings file(path, QSettings::IniFormat);
    Preferences read;
    read.units.feet = file.value("units") == "feet";
    read.daylight = file.value("theme") == "daylight";
    read.sound = file.value("sound") != "off";
    for (const auto& limit : session::alarmParameters()) {
        bool isNumber = false;
        const double value = file.value(keyOfLimit(limit)).toDouble(&isNumber);
        if (isNumber && value >= limit.minimum && value <= limit.maximum) {
            limit.set(read.limits, value);
        }
    }
    for (int index = 0; index < kMostRecent; ++index) {
        if (const QStringList paths = file.value(QString("recent/%1").arg(index)).toStringList(); !paths.isEmpty()) {
            read.recent.append(paths);
        }
    }
    read.vehicles = file.value("vehicles").toStringList();
    read.recordings = file.value("recordings").toString();
    read.recovered = file.value("recovered").toString();
    read.geometry = file.value("window/geometry").toByteArray();
    read.workspace = static_cast<Workspace>(std::clamp(file.value("window/workspace").toInt(), 0, 2));
    for (std::size_t index = 0; index < read.layouts.size(); ++index) {
        read.layouts[index] = file.value(QString("window/layout%1").arg(index)).toByteArray();
    }
    return read;
}

bool Preferences::save(const QString& path) const {
    QSettings file(path, QSettings::IniFormat);
    file.setValue("units", units.feet ? "feet" : "metres");
    file.setValue("theme", daylight ? "daylight" : "dark");
    file.setValue("sound", sound ? "on" : "off");
    for (const auto& limit : session::alarmParameters()) {
        file.setValue(keyOfLimit(limit), limit.get(limits));
    }
    file.remove("recent");
    for (int index = 0; index < recent.size(); ++index) {
        file.setValue(QString("recent/%1").arg(index), recent[index]);
    }
    file.setValue("vehicles", vehicles);
    file.setValue("recordings", recordings);
    file.setValue("recovered", recovered);
    file.setValue("window/geometry", geometry);
    file.setValue("window/workspace", static_cast<int>(workspace));
    for (std::size_t index = 0; index < layouts.size(); ++index) {
        file.setValue(QString("window/layout%1").arg(index), layouts[index]);
    }
    file.sync();
    return file.status() != QSettings::AccessError;
}

void Preferences::noteOpened(const QStringList& paths) {
    recent.removeAll(paths);
    recent.prepend(paths);
    recent = recent.mid(0, kMostRecent);
}

void Preferences::noteConnected(const QString& profile) {
    vehicles.removeAll(profile);
    vehicles.prepend(profile);
    vehicles = vehicles.mid(0, kMostRecent);
}

} // namespace cenote::console
