#pragma once

#include <QStringList>

#include "core/dive/vehicle_profile.h"
#include "core/foundation/error.h"

namespace cenote::session {

/// A vehicle to connect to.
struct NamedVehicle {
    std::string name = "vehicle";
    QString source; ///< An absolute path, or one of stockConnections(); empty if it has neither.
    dive::VehicleProfile profile;
    Warnings warnings; ///< From reading the profile.
};

/// The vehicles whose devices are at known addresses when they leave their maker.
QStringList stockConnections();

/// A profile or, if there is no such file, a stock vehicle. Throws an Error that names the file, line and cause.
NamedVehicle readVehicle(const QString& source);

} // namespace cenote::session
