#include <utility>

#include "core/devices/kinds.h"
#include "core/devices/parts/basic_driver.h"
#include "core/devices/text/sentences.h"

namespace cenote::devices {
namespace {

/// From dddmm.mmm in one field and the hemisphere in the next.
std::optional<Angle> coordinateAt(const Fields& fields, std::size_t index, std::string_view positive,
                                  std::string_view negative) {
    const std::optional<double> digits = fields.number(index);
    const std::string_view side = fields[index + 1];
    if (!digits || *digits < 0 || std::fmod(*digits, 100) >= 60 || (side != positive && side != negative)) {
        return std::nullopt;
    }
    return degrees(std::floor(*digits / 100) + std::fmod(*digits, 100) / 60) * (side == positive ? 1 : -1);
}

/// A GPS or USBL receiver, a compass, or an echo sounder. It only listens.
class Nmea final : public BasicDriver {
public:
    explicit Nmea(const Configuration& configuration)
        : BasicDriver(examineSentence, configuration),
          givesAttitude_(configuration.supplies("attitude", {"vectornav", "mavlink", "rdi"})),
          givesFixes_(configuration.get<bool>("fixes")),
          beam_{configuration.get<int>("beam")},
          hasBeam_(configuration.hasBeam(beam_)) {}

private:
    Use handle(std::string_view frame) override {
        const Fields fields(frame);
        const std::string_view type = sentenceType(fields);
        if (type == "GGA") {
            // Above 5, the position is reckoned, typed or simulated.
            const double quality = fields.number(6).value_or(0);
            return readFix(fields, 2, quality >= 1 && quality <= 5);
        }
        if (type == "RMC") {
            return readFix(fields, 3, fields[2] == "A" && fields[12].find_first_of("NEMS") == std::string_view::npos);
        }
        if (const auto heading = fields.number(1); type == "HDT" && heading && givesAttitude_) {
            return out().deliver(dive::AttitudeReading{{.yaw = degrees(*heading)}});
        }
        return type == "DBT" || type == "DPT" ? readSounding(fields, type) : Use::Skipped;
    }

    Use readFix(const Fields& fields, std::size_t first, bool valid) {
        const auto latitude = coordinateAt(fields, first, "N", "S");
        const auto longitude = coordinateAt(fields, first + 2, "E", "W");
        const std::optional<Duration> time = sentenceTime(fields);
        // GGA and RMC tell of the same fix, which must count once.
        if (!givesFixes_ || !valid || !latitude || !longitude || (std::exchange(lastFix_, time) == time && time)) {
            return Use::Skipped;
        }
        return out().deliver(dive::FixReading{{*latitude, *longitude}});
    }

    Use readSounding(const Fields& fields, std::string_view type) {
        if (!hasBeam_) {
            out().noteOnce("Its soundings are left out, because the profile has no [[beam]] for them.");
            return Use::Skipped;
        }
        // Many sounders send both sentences. The first to come is the one that counts.
        if (soundingType_.empty()) {
            soundingType_ = type;
        }
        if (type != soundingType_) {
            return Use::Skipped;
        }
        std::optional<double> range = fields.number(type == "DPT" ? 1 : 3);
        for (const auto& [index, metres] : {std::pair(1, 0.3048), std::pair(5, 1.8288)}) {
            if (const auto other = fields.number(index); other && !range && type == "DBT") {
                range = *other * metres;
            }
        }
        return out().deliver(dive::RangeReading{beam_, range > 0.0 ? range : std::nullopt});
    }

    bool givesAttitude_;
    bool givesFixes_;
    dive::BeamId beam_;
    bool hasBeam_;
    std::optional<Duration> lastFix_;
    std::string soundingType_;
};

} // namespace

DriverKind nmeaKind() {
    // clang-format off
    return {"nmea", "NMEA 0183", 4800, {
        switchOption("fixes", "Fixes", "Use its positions as the vehicle's.", true),
        attitudeOption(),
        wholeOption({"beam", "Beam", "", 0, 1e6, "The id of an echo sounder's [[beam]]."}, 0),
        timeoutOption(2.5)}, construct<Nmea>};
    // clang-format on
}

} // namespace cenote::devices
