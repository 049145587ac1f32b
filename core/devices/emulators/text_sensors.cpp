#include <fmt/format.h>

#include "core/devices/emulators/emulators.h"
#include "core/devices/parts/depth_gauge.h"
#include "core/devices/text/sentences.h"

namespace cenote::devices {
namespace {

class Vn100 final : public Emulator {
public:
    explicit Vn100(const Configuration& configuration)
        : Emulator(examineSentence), declination_(degrees(configuration.get("declination"))) {}

    void sense(const dive::Measurement& measurement) override {
        if (const auto* imu = std::get_if<dive::AttitudeReading>(&measurement.reading)) {
            const auto [roll, pitch, yaw] = imu->attitude;
            say(sentenceOf(fmt::format("VNYPR,{:+08.3f},{:+08.3f},{:+08.3f}", (yaw - declination_).wrapped().degrees(),
                                       pitch.degrees(), roll.degrees())));
        }
    }

private:
    void answer(std::string_view sentence, Time /*now*/) override {
        const std::string_view body = sentence.substr(1, sentence.find('*') - 1);
        say(sentenceOf(body == "VNRRG,01" ? "VNRRG,01,VN-100T" : body));
    }

    Angle declination_;
};

/// It is set to psi, and is silent until it is told to stream.
class PressureSensor final : public Emulator {
public:
    explicit PressureSensor(const Configuration& configuration)
        : Emulator(examineCommandLine), gauge_(configuration), address_(configuration.get<int>("address")) {}

    void sense(const dive::Measurement& measurement) override {
        constexpr double kPascalsPerPsi = 6894.757;
        if (const auto* gauge = std::get_if<dive::DepthReading>(&measurement.reading); gauge && streaming_) {
            say(fmt::format("*00{:02}{:.5f}\r\n", address_, gauge_.pressureAt(gauge->depth) / kPascalsPerPsi));
        }
    }

private:
    void answer(std::string_view line, Time /*now*/) override {
        if (!line.starts_with(fmt::format("*{:02}00", address_))) {
            return;
        }
        const std::string_view order = textOf(line.substr(5));
        streaming_ = order == "P4";
        if (order == "UN") {
            say(fmt::format("*00{:02}UN=1\r\n", address_));
        }
    }

    DepthGauge gauge_;
    int address_;
    bool streaming_ = false;
};

/// Fixes, the heading and one beam's soundings.
class Talker final : public Emulator {
public:
    explicit Talker(const Configuration& configuration)
        : Emulator(examineSentence), beam_{configuration.get<int>("beam")} {}

    void sense(const dive::Measurement& measurement) override {
        if (const auto* fix = std::get_if<dive::FixReading>(&measurement.reading)) {
            const Duration time = measurement.time.time_since_epoch();
            say(sentenceOf(fmt::format("GPGGA,{:02}{:02}{:06.3f},{},{},1,10,1.0,0.0,M,,M,,", time / 1h % 24,
                                       time / 1min % 60, toSeconds(time % 1min),
                                       coordinateOf(fix->place.latitude, 2, "NS"),
                                       coordinateOf(fix->place.longitude.wrapped(), 3, "EW"))));
        } else if (const auto* imu = std::get_if<dive::AttitudeReading>(&measurement.reading)) {
            say(sentenceOf(fmt::format("HEHDT,{:.2f},T", imu->attitude.yaw.compassDegrees())));
        } else if (const auto* ping = std::get_if<dive::RangeReading>(&measurement.reading);
                   ping && ping->beam == beam_) {
            say(sentenceOf(ping->range ? fmt::format("SDDPT,{:.2f},0.0", *ping->range) : "SDDPT,,0.0"));
        }
    }

private:
    static std::string coordinateOf(Angle angle, int digits, std::string_view sides) {
        constexpr std::int64_t kParts = 1'000'000; // Of a minute.
        const std::int64_t parts = std::llround(std::abs(angle.degrees()) * 60 * kParts);
        return fmt::format("{:0{}}{:02}.{:06},{}", parts / kParts / 60, digits, parts / kParts % 60, parts % kParts,
                           sides[angle < Angle() ? 1 : 0]);
    }

    void answer(std::string_view /*sentence*/, Time /*now*/) override {}

    dive::BeamId beam_;
};

} // namespace

std::unique_ptr<Emulator> emulateVectorNav(const Configuration& configuration) {
    return std::make_unique<Vn100>(configuration);
}

std::unique_ptr<Emulator> emulateDigiquartz(const Configuration& configuration) {
    return std::make_unique<PressureSensor>(configuration);
}

std::unique_ptr<Emulator> emulateNmea(const Configuration& configuration) {
    return std::make_unique<Talker>(configuration);
}

} // namespace cenote::devices
