// Each device's protocol: as its driver hears it, as its emulator does, and as another program logs it.

#include "core/devices/text/sentences.h"
#include "core/formats/dive_reader.h"
#include "core/formats/plausibility.h"
#include "tests/devices/log_writing.h"
#include "tests/fuzz/targets.h"

namespace cenote::fuzz {
namespace {

using Entry = dive::VehicleProfile::Device;
using Entries = std::vector<Entry>;

const Entries kAutopilots{{"mavlink"}};
const Entries kSonars{{"ping360"}, {"ping1d"}, {"tritech"}};
const Entries kDvls{{"waterlinked"}, {"rdi"}, {"rdi", "", {{"pd6", "waterlinked"}, {"sound_speed", "true"}}}};
const Entries kTextSensors{{"nmea"}, {"vectornav"}, {"digiquartz"}};

std::unique_ptr<devices::Driver> openedDriver(const Entry& entry) {
    Warnings none;
    auto driver = devices::makeDriver(entry, sampleVehicle(), none);
    driver->opened(Time());
    return driver;
}

void talkTo(const Entry& entry, std::string_view input) {
    constexpr std::size_t kPiece = 97;
    const auto driver = openedDriver(entry);
    const auto emulator = devices::makeEmulator(entry, sampleVehicle());
    Time now;
    for (std::size_t at = 0; at < input.size(); at += kPiece) {
        if (at == 3 * kPiece) {
            driver->command(dive::Demand{}, now);
            driver->request(devices::MissionUpload{{{dive::Waypoint{}}}}, now);
        }
        now += 3 * devices::Driver::kTick;
        driver->receive(input.substr(at, kPiece), now);
        driver->tick(now);
        for (const dive::Measurement& measurement : driver->take().measurements) {
            expect(formats::isPlausible(measurement.reading), "a driver's reading is finite and within the limits");
            expect(measurement.time <= now, "a driver's reading is not from the future");
        }
        emulator->receive(input.substr(at, kPiece), now);
        emulator->take();
    }
}

template <const Entries& kEntries>
void hear(std::string_view input) {
    for (const Entry& entry : kEntries) {
        talkTo(entry, input);
    }
    allowingRefusal([&] { drain(*formats::openDive({scratchFile("log", input)}, std::nullopt)); });
}

/// What each device says to its driver, and what the driver says to it.
std::vector<std::string> conversations(const Entries& entries, std::vector<std::string> logs) {
    for (const Entry& entry : entries) {
        const auto driver = openedDriver(entry);
        const auto emulator = devices::makeEmulator(entry, sampleVehicle());
        std::string heard;
        std::string said;
        Time now;
        for (const dive::Measurement& measurement : sampleMeasurements()) {
            now += 5 * devices::Driver::kTick;
            emulator->sense({now, measurement.reading});
            emulator->tick(now);
            driver->tick(now);
            for (const devices::Packet& packet : driver->take().packets) {
                emulator->receive(packet.bytes, now);
                said += packet.bytes;
            }
            for (const std::string& packet : emulator->take().packets) {
                driver->receive(packet, now);
                heard += packet;
            }
        }
        logs.insert(logs.end(), {heard, said});
    }
    return logs;
}

std::vector<std::string> sonarSeeds() {
    return conversations(kSonars,
                         {tests::viewerLog(3),
                          "SOf,DateTime,Node,Status,Hdctrl,Rangescale,Gain,Slope,AdLow,AdSpan,LeftLim,RightLim,"
                          "Steps,Bearing,Dbytes,Dbytes of DATA\r\n"
                          "SON,12:00:01.5,2,16,8963,750,105,125,9,79,0,0,32,4800,4,107,105,93,9\r\n"});
}

std::vector<std::string> dvlSeeds() {
    return conversations(kDvls, {":TS,24050112000000,35.0,+10.0,4.0,1480.0,0\r\n:BI,+100,+200,+0,+0,A\r\n"
                                 ":BD,+0.00,+0.00,+0.00,3.10,0.1\r\n",
                                 "wrz,0.12,-0.4,2.0,y,1.3,1.85,1e-07;0;1.4;0;1.2;0;0.2;0;1e+09,7,14,123.0,1*00\r\n"
                                 "wrx,112.83,0.007,0.017,0.006,0.000,0.93,y,0*00\r\n"});
}

std::vector<std::string> sentenceSeeds() {
    std::string log;
    for (const char* body : {"GPRMC,120000,A,4500.0,N,00300.0,E,0.1,30,010524,,,A", "HCHDT,30.5,T", "VNYPR,10,1,2",
                             "GPGGA,120001,4500.0,N,00300.0,E,1,08,1.0,0,M,,M,,", "HCHDG,30.5,,,1.5,E"}) {
        log += devices::sentenceOf(body);
    }
    return conversations(kTextSensors, {log});
}

} // namespace

std::span<const Target> deviceTargets() {
    static const std::vector<Target> targets{
        {"autopilots", hear<kAutopilots>,
         [] { return conversations(kAutopilots, {tests::telemetryLog(tests::kNoon, 3)}); }},
        {"sonars", hear<kSonars>, sonarSeeds},
        {"dvls", hear<kDvls>, dvlSeeds},
        {"sentences", hear<kTextSensors>, sentenceSeeds}};
    return targets;
}

} // namespace cenote::fuzz
