#include <utility>

#include <fmt/format.h>

#include "core/devices/kinds.h"
#include "core/devices/ping/ping_driver.h"

namespace cenote::devices {
namespace ping {
namespace {

/// One pencil beam. It is polled, so that a sonar that restarts needs no telling to go on.
class Ping1d final : public PingDriver {
public:
    explicit Ping1d(const Configuration& configuration)
        : PingDriver(Model::Ping1d, configuration),
          beam_{configuration.get<int>("beam")},
          leastConfidence_(configuration.get<int>("min_confidence")),
          interval_(fromSeconds(1 / configuration.get("rate"))),
          rangeMillimetres_(nearest<U32>(configuration.get("range") * 1000)),
          soundSpeed_(nearest<U32>(configuration.vehicle().assumedSoundSpeed * 1000)) {
        if (!configuration.hasBeam(beam_)) {
            throw Error(fmt::format("the profile needs a [[beam]] with id = {}, to say where the sonar points",
                                    static_cast<int>(beam_)));
        }
    }

private:
    void begin(const DeviceInformation& /*device*/) override {
        confirmed_ = false;
        unanswered_ = 0;
        due_ = now();
        work();
    }

    void work() override {
        if (now() < due_) {
            return;
        }
        countLost(unanswered_ > 0 ? 1 : 0);
        if (++unanswered_ > 4) {
            start();
            return;
        }
        if (!confirmed_) {
            out().send(frameOf(Id::SetSpeedOfSound, bytesOf(soundSpeed_)));
            out().send(frameOf(Id::SetModeAuto, bytesOf(rangeMillimetres_ == 0)));
            if (rangeMillimetres_ > 0) {
                out().send(frameOf(Id::SetRange, bytesOf(U32{0}, rangeMillimetres_)));
            }
        }
        out().send(requestFor(confirmed_ ? Id::Distance : Id::SpeedOfSound));
        asked_ = now();
        due_ = now() + std::max<Duration>(500ms, interval_);
    }

    Use read(const Message& message) override {
        unanswered_ = 0;
        due_ = asked_ + interval_;
        if (message.id == Id::SpeedOfSound) {
            return confirm(valueAt<U32>(message.payload, 0));
        }
        if (message.id == Id::DistanceSimple && message.payload.size() >= 5) {
            return deliver(valueAt<U32>(message.payload, 0), valueAt<U8>(message.payload, 4));
        }
        if ((message.id != Id::Distance && message.id != Id::Profile) || message.payload.size() < kWireSize<Distance>) {
            return Use::Skipped;
        }
        const auto distance = unpack<Distance>(message.payload);
        const std::optional<U32> previous = std::exchange(number_, distance.number);
        if (previous > number_ && isReady()) {
            out().note("It has restarted, and is given its settings again.");
            confirmed_ = false;
        }
        return previous == number_ ? Use::Skipped : deliver(distance.millimetres, distance.confidence);
    }

    /// A sonar that keeps another speed of sound is still of use, once its ranges are scaled.
    Use confirm(U32 soundSpeed) {
        if (soundSpeed < 1000 * dive::kSlowestSound || soundSpeed > 1000 * dive::kFastestSound) {
            return Use::Bad;
        }
        scale_ = static_cast<double>(soundSpeed_) / soundSpeed;
        confirmed_ = true;
        return Use::Used;
    }

    /// It reports a distance even when there is no echo.
    Use deliver(U32 millimetres, int confidence) {
        const bool echoed = confidence >= leastConfidence_;
        return out().deliver(
            dive::RangeReading{beam_, echoed ? std::optional(millimetres * scale_ / 1000) : std::nullopt});
    }

    dive::BeamId beam_;
    int leastConfidence_;
    Duration interval_;
    U32 rangeMillimetres_;
    U32 soundSpeed_; ///< mm/s
    double scale_ = 1;
    bool confirmed_ = false;
    int unanswered_ = 0;
    std::optional<U32> number_;
    Time asked_;
    Time due_;
};

} // namespace
} // namespace ping

DriverKind ping1dKind() {
    // clang-format off
    return {"ping1d", "Blue Robotics Ping1D", 115'200, {
        wholeOption({"beam", "Beam", "", 0, 1e6, "The id of its [[beam]]."}, 0),
        realOption({.key = "range", .label = "Range", .unit = "m", .maximum = 100,
                    .help = "0 lets the sonar choose.", .smallestPositive = 1}, 0),
        realOption({"rate", "Rate", "Hz", 0.5, 30, "How often it is asked."}, 10),
        confidenceOption(), timeoutOption(2.5)}, construct<ping::Ping1d>};
    // clang-format on
}

} // namespace cenote::devices
