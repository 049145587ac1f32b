#include <utility>

#include "core/devices/emulators/emulators.h"
#include "core/devices/ping/protocol.h"

namespace cenote::devices {
namespace ping {
namespace {

/// Empty unless the message is one of the handshake's.
std::string greetingFor(const Message& message, const DeviceInformation& device) {
    const Id wanted = message.id == Id::GeneralRequest ? valueAt<Id>(message.payload, 0) : Id();
    if (wanted == Id::ProtocolVersion) {
        return frameOf(wanted, bytesOf(U8{1}, U8{1}, U16{0}));
    }
    return wanted == Id::DeviceInformation ? frameOf(wanted, pack(device)) : "";
}

/// The head that is sensed turns by itself. So an automatic scan passes each ping on as it comes, and a poll waits
/// until the head is within a gradian of its angle.
class Ping360Head final : public Emulator {
public:
    explicit Ping360Head(const Configuration& configuration)
        : Emulator(examine),
          soundSpeed_(configuration.vehicle().assumedSoundSpeed),
          sense_(configuration.get<bool>("mirror") ? -1 : 1) {}

    void sense(const dive::Measurement& measurement) override {
        const auto* scan = std::get_if<dive::ScanReading>(&measurement.reading);
        if (scan == nullptr || scan->bins.empty()) {
            return;
        }
        latest_ = *scan;
        head_ = (kAhead + sense_ * nearest<int>(scan->angle.wrapped().degrees() / kGradian.degrees())) % kGradians;
        if (automatic_) {
            automatic_->angle = static_cast<U16>(head_);
            say(frameOf(Id::AutoDeviceData, echoesOf<AutoDeviceData>(*automatic_, *scan)));
        } else {
            answerPoll(0);
        }
    }

    void lineBreak() override { automatic_.reset(); }

private:
    void answer(std::string_view frame, Time /*now*/) override {
        const Message message = messageOf(frame);
        if (std::string greeting = greetingFor(message, {Model::Ping360, 1, {3, 3, 8}}); !greeting.empty()) {
            say(std::move(greeting));
        } else if (message.id == Id::MotorOff) {
            automatic_.reset();
            say(frameOf(Id::Ack, bytesOf(message.id)));
        } else if (message.id == Id::Transducer) {
            setUp(poll_.emplace(unpack<Transducer>(message.payload)));
            answerPoll(1);
        } else if (message.id == Id::AutoTransmit) {
            setUp(automatic_.emplace(unpack<AutoTransmit>(message.payload)));
        }
    }

    /// The poll's angle must be at least this far `ahead` of the head, so that one ping cannot answer for ever.
    void answerPoll(int ahead) {
        const int gap = poll_ ? (poll_->angle - head_ + kGradians) % kGradians : -1;
        if (latest_ && gap >= ahead && gap <= 1) {
            say(frameOf(Id::DeviceData, echoesOf<DeviceData>(*std::exchange(poll_, std::nullopt), *latest_)));
        }
    }

    void setUp(const Transmission& wanted) {
        const int span = (wanted.stop - wanted.start + kGradians) % kGradians;
        const dive::SonarSetup setup{std::max(wanted.metresPerSample(soundSpeed_) * wanted.samples, 0.1),
                                     span == kGradians - 1 ? degrees(360) : kGradian * span,
                                     std::min(wanted.gain / 2.0, 1.0)};
        if (std::exchange(setup_, setup) != setup) {
            command(setup);
        }
    }

    template <class Header>
    std::string echoesOf(const Transmission& wanted, const dive::ScanReading& scan) const {
        Header header{wanted, static_cast<U16>(scan.bins.size())};
        header.samples = header.length;
        header.period =
            nearest<U16>(scan.range / header.length / Transmission{.period = 1}.metresPerSample(soundSpeed_));
        return pack(header) + std::string(scan.bins.begin(), scan.bins.end());
    }

    double soundSpeed_;
    int sense_;
    std::optional<dive::ScanReading> latest_;
    int head_ = kAhead;
    std::optional<Transmission> poll_;
    std::optional<Transmission> automatic_;
    std::optional<dive::SonarSetup> setup_;
};

class Ping1dHead final : public Emulator {
public:
    explicit Ping1dHead(const Configuration& configuration)
        : Emulator(examine), beam_{configuration.get<int>("beam")} {}

    void sense(const dive::Measurement& measurement) override {
        if (const auto* ping = std::get_if<dive::RangeReading>(&measurement.reading); ping && ping->beam == beam_) {
            latest_.millimetres = nearest<U32>(ping->range.value_or(30) * 1000);
            latest_.confidence = ping->range ? 100 : 0;
            ++latest_.number;
        }
    }

private:
    void answer(std::string_view frame, Time /*now*/) override {
        const Message message = messageOf(frame);
        const Id wanted = message.id == Id::GeneralRequest ? valueAt<Id>(message.payload, 0) : Id();
        if (std::string greeting = greetingFor(message, {Model::Ping1d, 1, {3, 29, 0}}); !greeting.empty()) {
            say(std::move(greeting));
        } else if (message.id == Id::SetSpeedOfSound) {
            soundSpeed_ = valueAt<U32>(message.payload, 0);
        } else if (wanted == Id::SpeedOfSound) {
            say(frameOf(wanted, bytesOf(soundSpeed_)));
        } else if (wanted == Id::Distance) {
            say(frameOf(wanted, pack(latest_)));
        }
    }

    dive::BeamId beam_;
    Distance latest_;
    U32 soundSpeed_ = 1'500'000;
};

} // namespace
} // namespace ping

std::unique_ptr<Emulator> emulatePing360(const Configuration& configuration) {
    return std::make_unique<ping::Ping360Head>(configuration);
}

std::unique_ptr<Emulator> emulatePing1d(const Configuration& configuration) {
    return std::make_unique<ping::Ping1dHead>(configuration);
}

} // namespace cenote::devices
