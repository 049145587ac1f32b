#include "app/session/vehicles.h"

#include <QDir>

#include "core/formats/profile_file.h"
#include "core/simulation/stock.h"

namespace cenote::session {

QStringList stockConnections() {
    return {"bluerov2"};
}

NamedVehicle readVehicle(const QString& source) {
    const QFileInfo file(source);
    if (stockConnections().contains(source) && !file.isFile()) {
        // The addresses are kept out of the simulator's profile, so that no simulated dive leads to a real vehicle.
        NamedVehicle stock{source.toStdString(), source, simulation::stockVehicle(source.toStdString())};
        stock.profile.devices = {{"mavlink", "udp-listen://192.168.2.1:14550"},
                                 {"ping360", "udp://192.168.2.2:9092"},
                                 {"waterlinked", "tcp://192.168.194.95:16171"}};
        return stock;
    }
    const QString name = file.fileName() == "vehicle.toml" ? file.absoluteDir().dirName() : file.completeBaseName();
    NamedVehicle vehicle{name.toStdString(), file.absoluteFilePath()};
    vehicle.profile = formats::readProfile(source.toStdString(), vehicle.warnings);
    return vehicle;
}

} // namespace cenote::session
