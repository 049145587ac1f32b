#include <utility>

#include "core/devices/emulators/emulators.h"
#include "core/devices/tritech/seanet.h"

namespace cenote::devices {
namespace seanet {
namespace {

/// A half-duplex Micron: one line for each request.
class Micron final : public Emulator {
public:
    explicit Micron(const Configuration& configuration)
        : Emulator(examine),
          node_(configuration.get<U8>("node")),
          sense_(configuration.get<bool>("mirror") ? -1 : 1),
          metresPerInterval_(kIntervalSeconds * configuration.vehicle().assumedSoundSpeed / 2) {}

    void sense(const dive::Measurement& measurement) override {
        const auto* scan = std::get_if<dive::ScanReading>(&measurement.reading);
        if (scan == nullptr || scan->bins.empty() || !settings_ || !std::exchange(asked_, false)) {
            return;
        }
        const int turn = sense_ * nearest<int>(scan->angle.wrapped().degrees() / kStep.degrees());
        const HeadData header{.total = static_cast<U16>(kWireSize<HeadData> + settings_->bins),
                              .control = static_cast<U16>(settings_->control | kEightBit),
                              .rangeLabel = settings_->rangeLabel,
                              .interval = settings_->interval,
                              .bearing = static_cast<U16>((kAhead + turn) % kFullTurn),
                              .length = settings_->bins};
        std::string payload = pack(header);
        const double stride =
            header.interval * metresPerInterval_ / scan->range * static_cast<double>(scan->bins.size());
        for (int bin = 0; bin < header.length; ++bin) {
            const auto source = static_cast<std::size_t>((bin + 0.5) * stride);
            payload += static_cast<char>(source < scan->bins.size() ? scan->bins[source] : 0);
        }
        send(Type::HeadData, payload);
    }

    void tick(Time now) override {
        if (now >= nextAlive_) {
            nextAlive_ = now + 1s;
            const U8 state = settings_ ? Alive::kConfigured : Alive::kNoParameters;
            send(Type::Alive, pack(Alive{.state = static_cast<U8>(state | Alive::kCentred)}));
        }
    }

private:
    void answer(std::string_view frame, Time /*now*/) override {
        const Message message = messageOf(frame);
        if (message.type == Type::Reboot) {
            settings_.reset();
        } else if (message.type == Type::SendVersion) {
            send(Type::VersionData, bytesOf(U8{49}, std::array<U8, 9>{}, node_));
        } else if (message.type == Type::SendData) {
            asked_ = true;
        } else if (message.type == Type::HeadCommand) {
            const HeadCommand& wanted = settings_.emplace(unpack<HeadCommand>(message.payload));
            const bool round = (wanted.control & kContinuous) != 0;
            command(dive::SonarSetup{std::max(wanted.bins * metresPerInterval_ * wanted.interval, 0.1),
                                     round ? degrees(360) : kStep * (wanted.rightLimit - wanted.leftLimit),
                                     std::min(wanted.gains[0] / 210.0, 1.0)});
        }
    }

    void send(Type type, std::string_view payload) {
        say(frameOf({.source = node_, .type = type, .payload = payload}, kHost));
    }

    U8 node_;
    int sense_;
    double metresPerInterval_;
    std::optional<HeadCommand> settings_;
    bool asked_ = false;
    Time nextAlive_ = Time::min();
};

} // namespace
} // namespace seanet

std::unique_ptr<Emulator> emulateTritech(const Configuration& configuration) {
    return std::make_unique<seanet::Micron>(configuration);
}

} // namespace cenote::devices
