#pragma once

#include "core/devices/emulators/emulator.h"

/// Each has one line in makeEmulator().
namespace cenote::devices {

std::unique_ptr<Emulator> emulateArduSub(const Configuration& configuration);
std::unique_ptr<Emulator> emulatePing360(const Configuration& configuration);
std::unique_ptr<Emulator> emulatePing1d(const Configuration& configuration);
std::unique_ptr<Emulator> emulateTritech(const Configuration& configuration);
std::unique_ptr<Emulator> emulateWaterLinked(const Configuration& configuration);
std::unique_ptr<Emulator> emulateRdi(const Configuration& configuration);
std::unique_ptr<Emulator> emulateVectorNav(const Configuration& configuration);
std::unique_ptr<Emulator> emulateDigiquartz(const Configuration& configuration);
std::unique_ptr<Emulator> emulateNmea(const Configuration& configuration);

/// Any line at all, which may be empty.
Verdict examineCommandLine(std::string_view bytes);

} // namespace cenote::devices
