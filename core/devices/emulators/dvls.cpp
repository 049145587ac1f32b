#include <utility>

#include <fmt/format.h>

#include "core/devices/dvl/pd0.h"
#include "core/devices/dvl/waterlinked_reports.h"
#include "core/devices/emulators/emulators.h"
#include "core/devices/wire/checksums.h"
#include "core/devices/wire/lines.h"

namespace cenote::devices {
namespace {

/// It speaks JSON, or the serial protocol on a serial line.
class A50 final : public Emulator {
public:
    explicit A50(const Configuration& configuration)
        : Emulator(examineCommandLine),
          serial_(configuration.onSerialLine()),
          soundSpeed_(configuration.vehicle().assumedSoundSpeed) {}

    void sense(const dive::Measurement& measurement) override {
        const auto* dvl = std::get_if<dive::VelocityReading>(&measurement.reading);
        if (dvl == nullptr) {
            return;
        }
        const double milliseconds = 1000 * toSeconds(measurement.time - std::exchange(last_, measurement.time));
        const auto stamp = (measurement.time + 24h).time_since_epoch().count();
        const double altitude = dvl->altitude.value_or(-1);
        const SensorVector& velocity = dvl->velocity;
        say(serial_
                ? waterlinked::serialLineOf(fmt::format(
                      "wrz,{:.4f},{:.4f},{:.4f},{},{:.2f},0.002,0;0;0;0;0;0;0;0;0,{},{},{:.2f},0", velocity.x(),
                      velocity.y(), velocity.z(), dvl->bottomLock ? 'y' : 'n', altitude, stamp, stamp, milliseconds))
                : fmt::format(R"({{"time":{},"vx":{},"vy":{},"vz":{},"fom":0.002,"altitude":{},"velocity_valid":{},)"
                              R"("status":0,"time_of_validity":{},"time_of_transmission":{},"format":"json_v3.1",)"
                              R"("type":"velocity"}})"
                              "\r\n",
                              milliseconds, velocity.x(), velocity.y(), velocity.z(), altitude, dvl->bottomLock, stamp,
                              stamp));
    }

private:
    void answer(std::string_view line, Time /*now*/) override {
        if (line.starts_with("wcc")) {
            say(waterlinked::serialLineOf(fmt::format("wrc,{:g},0,y,n,auto,y", soundSpeed_)));
        } else if (line.find("get_config") != std::string_view::npos) {
            say(fmt::format(R"({{"response_to":"get_config","success":true,"error_message":"","result":{{)"
                            R"("speed_of_sound":{},"acoustic_enabled":true,"mounting_rotation_offset":0}},)"
                            R"("format":"json_v3.1","type":"response"}})"
                            "\r\n",
                            soundSpeed_));
        }
    }

    bool serial_;
    double soundSpeed_;
    Time last_;
};

/// PD0 in the instrument's axes. It pings from the start; a break brings its prompt, and CS starts it again.
class Workhorse final : public Emulator {
public:
    explicit Workhorse(const Configuration& configuration)
        : Emulator(examineCommandLine), soundSpeed_(nearest<U16>(configuration.vehicle().assumedSoundSpeed)) {}

    void sense(const dive::Measurement& measurement) override {
        const auto* dvl = std::get_if<dive::VelocityReading>(&measurement.reading);
        if (dvl == nullptr || !pinging_) {
            return;
        }
        const std::array blocks{fixedLeader(*dvl), variableLeader(*dvl, measurement.time), bottomTrack(*dvl)};
        std::string offsets;
        std::string body;
        constexpr std::size_t kHeader = 12;
        for (const std::string& block : blocks) {
            offsets += bytesOf(static_cast<U16>(kHeader + body.size()));
            body += block;
        }
        const std::string ensemble =
            bytesOf(U16{0x7F7F}, static_cast<U16>(kHeader + body.size()), U8{0}, U8{3}) + offsets + body;
        say(ensemble + bytesOf(byteSum(ensemble)));
    }

    void lineBreak() override { pinging_ = false; }

private:
    void answer(std::string_view line, Time /*now*/) override {
        if (textOf(line) == "===") {
            lineBreak();
        }
        if (!pinging_) {
            pinging_ = textOf(line) == "CS";
            say(std::string(textOf(line)) + (pinging_ ? "\r\n" : "\r\n>"));
        }
    }

    template <class... Values>
    static void put(std::string& block, std::size_t offset, const Values&... values) {
        block.replace(offset, (sizeof values + ...), bytesOf(values...));
    }

    static std::string fixedLeader(const dive::VelocityReading& dvl) {
        std::string block(59, '\0');
        const U8 sensors = dvl.heading ? 0x10 : 0;
        put(block, 4, U8{0x0B}, U8{2}); // 600 kHz, convex, 30 degrees.
        put(block, 25, U8{0b01010});
        put(block, 30, sensors, sensors);
        return block;
    }

    std::string variableLeader(const dive::VelocityReading& dvl, Time time) {
        std::string block(65, '\0');
        const auto part = [&](Duration unit, int count) {
            return static_cast<U8>(time.time_since_epoch() / unit % count);
        };
        ++number_;
        put(block, 0, U16{0x0080}, static_cast<U16>(number_), U8{24}, U8{1}, static_cast<U8>(1 + part(24h, 28)),
            part(1h, 24), part(1min, 60), part(1s, 60), part(10ms, 100), static_cast<U8>(number_ >> 16U));
        put(block, 14, soundSpeed_, U16{0}, static_cast<U16>(100 * dvl.heading.value_or(Angle()).compassDegrees()));
        return block;
    }

    static std::string bottomTrack(const dive::VelocityReading& dvl) {
        std::string block(81, '\0');
        const U16 range = nearest<U16>(100 * dvl.altitude.value_or(0));
        const auto part = [&](double speed) { return dvl.bottomLock ? nearest<I16>(1000 * speed) : pd0::kInvalid; };
        put(block, 0, U16{0x0600});
        put(block, 16, range, range, range, range, part(-dvl.velocity.y()), part(-dvl.velocity.x()),
            part(dvl.velocity.z()), part(0));
        return block;
    }

    U16 soundSpeed_;
    bool pinging_ = true;
    U32 number_ = 0;
};

} // namespace

std::unique_ptr<Emulator> emulateWaterLinked(const Configuration& configuration) {
    return std::make_unique<A50>(configuration);
}

std::unique_ptr<Emulator> emulateRdi(const Configuration& configuration) {
    return std::make_unique<Workhorse>(configuration);
}

} // namespace cenote::devices
