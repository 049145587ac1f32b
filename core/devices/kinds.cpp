#include "core/devices/kinds.h"

#include <fmt/format.h>

#include "core/foundation/text.h"

namespace cenote::devices {

std::span<const DriverKind> driverKinds() {
    static const std::vector<DriverKind> kinds{mavlinkKind(),   ping360Kind(),     ping1dKind(),
                                               tritechKind(),   waterLinkedKind(), rdiKind(),
                                               vectorNavKind(), digiquartzKind(),  nmeaKind()};
    return kinds;
}

const DriverKind& driverKindOf(std::string_view name) {
    std::vector<std::string_view> names;
    for (const DriverKind& kind : driverKinds()) {
        if (kind.name == folded(name)) {
            return kind;
        }
        names.push_back(kind.name);
    }
    throw Error(fmt::format("there is no driver {}; there are {}", excerpt(name), fmt::join(names, ", ")));
}

std::unique_ptr<Driver> makeDriver(const dive::VehicleProfile::Device& entry, const dive::VehicleProfile& vehicle,
                                   Warnings& warnings) {
    const DriverKind& kind = driverKindOf(entry.driver);
    try {
        return kind.make(Configuration(kind, entry, vehicle, warnings));
    } catch (const Error& error) {
        throw Error(fmt::format("the {} driver: {}", kind.name, error.what()));
    }
}

} // namespace cenote::devices
