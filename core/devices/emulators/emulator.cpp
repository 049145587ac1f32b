#include <utility>

#include "core/devices/emulators/emulators.h"
#include "core/devices/kinds.h"

namespace cenote::devices {

void Emulator::receive(std::string_view bytes, Time now) {
    framer_.add(bytes);
    while (const auto frame = framer_.next()) {
        answer(*frame, now);
    }
}

Emulator::Emission Emulator::take() {
    return std::exchange(emission_, {});
}

Verdict examineCommandLine(std::string_view bytes) {
    constexpr std::size_t kLongestCommand = 1024;
    const std::size_t end = bytes.substr(0, kLongestCommand).find_first_of("\r\n");
    if (end != std::string_view::npos) {
        return wholeIf(true, end + 1);
    }
    return bytes.size() < kLongestCommand ? kPartial : kJunk;
}

std::unique_ptr<Emulator> makeEmulator(const dive::VehicleProfile::Device& entry, const dive::VehicleProfile& vehicle) {
    static const std::map<std::string_view, std::unique_ptr<Emulator> (*)(const Configuration&)> makers{
        {"mavlink", emulateArduSub},     {"ping360", emulatePing360},         {"ping1d", emulatePing1d},
        {"tritech", emulateTritech},     {"waterlinked", emulateWaterLinked}, {"rdi", emulateRdi},
        {"vectornav", emulateVectorNav}, {"digiquartz", emulateDigiquartz},   {"nmea", emulateNmea}};
    const DriverKind& kind = driverKindOf(entry.driver);
    Warnings toldByTheDriver;
    return makers.at(kind.name)(Configuration(kind, entry, vehicle, toldByTheDriver));
}

} // namespace cenote::devices
