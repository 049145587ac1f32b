#include "core/devices/kinds.h"
#include "core/devices/parts/sonar_options.h"
#include "core/devices/ping/ping_driver.h"

namespace cenote::devices {
namespace ping {
namespace {

constexpr RangeLimits kPing360Ranges{1, 60};

/// A lost reply costs less than a second. Each retry waits longer, because a head that wakes may take four.
constexpr Duration kFirstWait = 700ms;
constexpr int kMostRetries = 3;
constexpr Duration kSlowestTurn = 4500ms;

class Ping360 final : public PingDriver {
public:
    explicit Ping360(const Configuration& configuration)
        : PingDriver(Model::Ping360, configuration),
          setup_(firstSetup(configuration)),
          soundSpeed_(configuration.vehicle().assumedSoundSpeed),
          sense_(configuration.get<bool>("mirror") ? -1 : 1),
          wantsAutomatic_(configuration.get<bool>("scan")),
          mostSamples_(configuration.get<int>("samples")),
          fixed_{.kilohertz = configuration.get<U16>("frequency"), .step = configuration.get<U8>("step")} {}

    [[nodiscard]] std::optional<dive::SonarSetup> sonarSetup() const override { return setup_; }

private:
    void begin(const DeviceInformation& device) override {
        automatic_ = wantsAutomatic_ && device.firmware > std::array<U8, 3>{3, 3, 0};
        if (automatic_ != wantsAutomatic_) {
            out().noteOnce("Its firmware cannot scan by itself, so it is polled.");
        }
        retries_ = 0;
        if (automatic_) {
            out().send(frameOf(Id::AutoTransmit, pack(AutoTransmit{transmission()})));
            due_ = now() + kSlowestTurn;
        } else {
            poll();
        }
    }

    void work() override {
        if (now() < due_) {
            return;
        }
        countLost();
        if (automatic_ || ++retries_ > kMostRetries) {
            start();
        } else {
            poll();
        }
    }

    Use read(const Message& message) override {
        if (message.id == Id::DeviceData) {
            return readEchoes<DeviceData>(message.payload);
        }
        return message.id == Id::AutoDeviceData ? readEchoes<AutoDeviceData>(message.payload) : Use::Skipped;
    }

    template <class Header>
    Use readEchoes(std::string_view payload) {
        const auto header = unpack<Header>(payload);
        if (payload.size() < kWireSize<Header> + header.length || header.angle >= kGradians) {
            return Use::Bad;
        }
        // The answer to a retry may come as well. If it asked for more, two polls would be under way for ever.
        if (isReady() && !automatic_ && header.angle == angle_) {
            retries_ = 0;
            turn();
            poll();
        } else if (automatic_) {
            due_ = now() + kFirstWait;
        }
        const std::string_view echoes = payload.substr(kWireSize<Header>, header.length);
        if (echoes.empty()) {
            return Use::Skipped;
        }
        // Each ping is scaled by its own period, since pings of an earlier range may still be arriving.
        return out().deliver(dive::ScanReading{kGradian * (sense_ * (header.angle - kAhead)),
                                               header.metresPerSample(soundSpeed_) * header.length,
                                               {echoes.begin(), echoes.end()}});
    }

    void obey(const dive::Command& command) override {
        if (const auto wanted = setupFrom(command, kPing360Ranges); wanted && wanted != setup_) {
            setup_ = *wanted;
            if (automatic_ && isReady()) {
                start();
            }
        }
    }

    [[nodiscard]] Transmission transmission() const {
        Transmission next = fixed_;
        next.reach(setup_.range, soundSpeed_, mostSamples_);
        next.gain = nearest<U8>(2 * setup_.gain);
        next.angle = static_cast<U16>(angle_);
        const int half = nearest<int>(setup_.sector.radians() / kGradian.radians() / 2);
        next.start = static_cast<U16>(kAhead - half);
        next.stop = static_cast<U16>(std::min(kAhead + half, kGradians - 1));
        return next;
    }

    /// Round and round, or to and fro in a sector.
    void turn() {
        const Transmission limits = transmission();
        if (limits.start == 0) {
            angle_ = (angle_ + limits.step) % kGradians;
            return;
        }
        if (angle_ <= limits.start || angle_ >= limits.stop) {
            direction_ = angle_ <= limits.start ? 1 : -1;
        }
        angle_ = std::clamp<int>(angle_ + direction_ * limits.step, limits.start, limits.stop);
    }

    void poll() {
        out().send(frameOf(Id::Transducer, pack(Transducer{transmission()})));
        due_ = now() + kFirstWait + retries_ * kFirstWait / 2;
    }

    dive::SonarSetup setup_;
    double soundSpeed_;
    int sense_;
    bool wantsAutomatic_;
    int mostSamples_;
    Transmission fixed_;
    bool automatic_ = false;
    int angle_ = kAhead;
    int direction_ = 1;
    int retries_ = 0;
    Time due_;
};

} // namespace
} // namespace ping

DriverKind ping360Kind() {
    // clang-format off
    return {"ping360", "Blue Robotics Ping360", 115'200, joined(sonarOptions(ping::kPing360Ranges), {
        choiceOption("scan", "Scanning", "Automatic is faster, and needs firmware newer than 3.3.0.",
                     {"polled", "automatic"}),
        wholeOption({"step", "Step", "gradians", 1, 10, "Between pings; a gradian is 0.9 degrees."}, 1),
        wholeOption({"samples", "Samples", "", 200, 1200, "In a ping, at most."}, 1200),
        wholeOption({"frequency", "Frequency", "kHz", 500, 1000, "Of the pulse."}, 750),
        timeoutOption(5)}), construct<ping::Ping360>};
    // clang-format on
}

} // namespace cenote::devices
