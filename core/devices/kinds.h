#pragma once

#include "core/devices/parts/configuration.h"

/// Each is defined beside its driver, and has one line in driverKinds().
namespace cenote::devices {

DriverKind mavlinkKind();
DriverKind ping360Kind();
DriverKind ping1dKind();
DriverKind tritechKind();
DriverKind waterLinkedKind();
DriverKind rdiKind();
DriverKind vectorNavKind();
DriverKind digiquartzKind();
DriverKind nmeaKind();

template <class Concrete>
std::unique_ptr<Driver> construct(const Configuration& configuration) {
    return std::make_unique<Concrete>(configuration);
}

/// Throws an Error that lists the drivers if there is none of this name.
const DriverKind& driverKindOf(std::string_view name);

} // namespace cenote::devices
