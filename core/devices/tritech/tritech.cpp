#include <fmt/format.h>

#include "core/devices/kinds.h"
#include "core/devices/parts/basic_driver.h"
#include "core/devices/parts/sonar_options.h"
#include "core/devices/tritech/scan_lines.h"

namespace cenote::devices {
namespace seanet {
namespace {

constexpr RangeLimits kTritechRanges{1, 300};
constexpr Duration kLineWait = 900ms;
constexpr int kMostFailures = 5;

class Tritech final : public BasicDriver {
public:
    explicit Tritech(const Configuration& configuration)
        : BasicDriver(examine, configuration),
          lines_(configuration),
          setup_(firstSetup(configuration)),
          node_(configuration.get<U8>("node")) {}

    [[nodiscard]] std::optional<dive::SonarSetup> sonarSetup() const override { return setup_; }

private:
    enum class Stage { Listening, Rebooting, Configuring, Scanning };

    void start() override { enter(Stage::Listening, 24h); }

    void advance() override {
        if (now() < deadline_) {
            return;
        }
        if (stage_ == Stage::Scanning) {
            giveUpWaiting();
        } else if (stage_ == Stage::Configuring) {
            configure();
        } else {
            start();
        }
    }

    Use handle(std::string_view frame) override {
        const Message message = messageOf(frame);
        if (message.source != node_) {
            return Use::Foreign;
        }
        switch (message.type) {
        case Type::Alive:
            follow(unpack<Alive>(message.payload).state);
            return Use::Used;
        case Type::VersionData:
            identify(fmt::format("Tritech SeaNet head, software {}", valueAt<U8>(message.payload, 0)));
            return Use::Used;
        case Type::HeadData:
            return readLine(message);
        default:
            return Use::Skipped;
        }
    }

    /// The head says how it is every second, and that drives the handshake.
    void follow(U8 state) {
        const bool blank = (state & Alive::kNoParameters) != 0;
        const bool configured = !blank && (state & Alive::kConfigured) != 0;
        const bool atRest = (state & (Alive::kCentred | Alive::kMoving)) == Alive::kCentred;
        if (stage_ == Stage::Listening && !blank) {
            send(Type::Reboot);
            enter(Stage::Rebooting, 30s);
        } else if (stage_ <= Stage::Rebooting && blank && atRest) {
            send(Type::SendVersion);
            configure();
        } else if (stage_ == Stage::Configuring && configured) {
            failures_ = 0;
            linesPerRequest_.reset();
            askForLines();
        } else if (stage_ == Stage::Scanning && blank) {
            out().raise("head", "It has restarted and lost its settings, which are being sent again.");
            configure();
        }
    }

    Use readLine(const Message& message) {
        std::optional<ScanLines::Line> line = lines_.take(message);
        if (!line) {
            return (message.sequence & kLastPacket) == 0 ? Use::Used : Use::Bad;
        }
        if ((line->header.status & HeadData::kLostSync) != 0) {
            out().raise("head", "Its motor has lost step, so its bearings are wrong. It is being set up again.");
            if (stage_ == Stage::Scanning) {
                configure();
            }
            return Use::Skipped;
        }
        if (stage_ == Stage::Scanning) {
            out().clear("head", "It is scanning again.");
            goOn(line->header);
        }
        return out().deliver(std::move(line->scan));
    }

    void goOn(const HeadData& header) {
        failures_ = 0;
        if (++linesSinceRequest_ < linesPerRequest_.value_or(2)) {
            return;
        }
        linesPerRequest_ = linesSinceRequest_;
        // New settings go out between lines, when a half-duplex line is free. The label shows whether they arrived.
        if (changed_ || (header.rangeLabel != lines_.commandFor(setup_).rangeLabel && now() > sentSettings_ + 3s)) {
            sendSettings();
        }
        askForLines();
    }

    /// A head answers a request with one line or with two. The first wait shows which.
    void giveUpWaiting() {
        if (!linesPerRequest_ && linesSinceRequest_ == 1) {
            linesPerRequest_ = 1;
        } else {
            countLost();
            ++failures_;
        }
        if (failures_ < kMostFailures) {
            askForLines();
        } else {
            out().raise("head", "It sends no scan lines, and is being set up again.");
            configure();
        }
    }

    void obey(const dive::Command& command) override {
        if (const auto wanted = setupFrom(command, kTritechRanges); wanted && wanted != setup_) {
            setup_ = *wanted;
            changed_ = true;
        }
    }

    void configure() {
        sendSettings();
        enter(Stage::Configuring, 10s);
    }

    void sendSettings() {
        send(Type::HeadCommand, pack(lines_.commandFor(setup_)));
        sentSettings_ = now();
        changed_ = false;
    }

    void askForLines() {
        send(Type::SendData, bytesOf(U32{0}));
        linesSinceRequest_ = 0;
        const Duration flight = fromSeconds(2 * setup_.range / 1400);
        enter(Stage::Scanning, std::max(kLineWait, 3 * flight));
    }

    void send(Type type, std::string_view payload = {}) {
        out().send(frameOf({.source = kHost, .type = type, .payload = payload}, node_));
    }

    void enter(Stage stage, Duration patience) {
        stage_ = stage;
        deadline_ = now() + patience;
    }

    ScanLines lines_;
    dive::SonarSetup setup_;
    U8 node_;
    Stage stage_ = Stage::Listening;
    Time deadline_;
    Time sentSettings_;
    bool changed_ = false;
    std::optional<int> linesPerRequest_;
    int linesSinceRequest_ = 0;
    int failures_ = 0;
};

} // namespace
} // namespace seanet

DriverKind tritechKind() {
    // clang-format off
    return {"tritech", "Tritech Micron or SeaKing", 115'200, joined(sonarOptions(seanet::kTritechRanges), {
        wholeOption({"step", "Step", "1/16 gradian", 4, 255, "Between pings; 16 is 0.9 degrees."}, 32),
        wholeOption({"bins", "Bins", "", 50, 800, "In a ping, at most."}, 400),
        wholeOption({"frequency", "Frequency", "kHz", 200, 1300, "Of the pulse. A Micron ignores it."}, 675),
        wholeOption({"node", "Node", "", 1, 254, "The head's number on the line."}, 2),
        timeoutOption(2.5)}), construct<seanet::Tritech>};
    // clang-format on
}

} // namespace cenote::devices
