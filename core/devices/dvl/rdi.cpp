#include <utility>

#include <fmt/format.h>

#include "core/devices/dvl/pd0.h"
#include "core/devices/dvl/pd6.h"
#include "core/devices/kinds.h"
#include "core/devices/parts/basic_driver.h"
#include "core/devices/parts/depth_gauge.h"
#include "core/devices/parts/device_clock.h"

namespace cenote::devices {
namespace {

/// Binary ensembles in the instrument's axes, of one bottom ping each. None of this is saved in the unit.
constexpr std::array<std::string_view, 6> kStartCommands{"PD0", "EX01010", "BP1", "WP0", "CF11110", "CS"};

Verdict examineRdi(std::string_view bytes) {
    return bytes.front() == '\x7F' ? pd0::examine(bytes) : pd6::examine(bytes);
}

/// Takes PD0 and PD6 as they come. A unit that is pinging is left as it is set; a silent one is woken and started.
class Rdi final : public BasicDriver {
public:
    explicit Rdi(const Configuration& configuration)
        : BasicDriver(examineRdi, configuration),
          starts_(configuration.get<bool>("start")),
          givesAttitude_(configuration.supplies("attitude", {"vectornav", "mavlink"})),
          givesDepth_(configuration.supplies("depth", {"digiquartz", "mavlink"})),
          givesSoundSpeed_(configuration.get<bool>("sound_speed")),
          assumedSoundSpeed_(configuration.vehicle().assumedSoundSpeed),
          onSerialLine_(configuration.onSerialLine()),
          patience_(fromSeconds(0.8 * configuration.get("timeout"))),
          gauge_(configuration),
          text_(configuration.get<bool>("pd6"), givesAttitude_) {}

private:
    void start() override {
        nextCommand_.reset();
        due_ = now() + patience_;
    }

    void advance() override {
        if (!starts_ || now() < due_) {
            return;
        }
        if (onSerialLine_) {
            out().sendBreak(300ms);
        }
        out().send(onSerialLine_ ? "\r" : "===\r");
        nextCommand_ = 0;
        said_.clear();
        due_ = now() + 3s;
    }

    /// Each prompt earns the next command.
    void overhear(std::string_view bytes) override {
        for (std::size_t index = 0; index < bytes.size() && nextCommand_; ++index) {
            if (bytes[index] != '>') {
                said_ = said_.substr(said_.size() > 200 ? 1 : 0) + bytes[index];
                continue;
            }
            if (std::exchange(said_, {}).find("ERR") != std::string::npos && *nextCommand_ > 0) {
                out().noteOnce(fmt::format("It refuses the command {}.", kStartCommands.at(*nextCommand_ - 1)));
            }
            out().send(fmt::format("{}\r", kStartCommands.at(*nextCommand_)));
            due_ = now() + patience_;
            if (++*nextCommand_ == kStartCommands.size()) {
                start();
            }
        }
    }

    Use handle(std::string_view frame) override {
        start();
        const bool isText = frame.front() == ':';
        identify(isText ? "DVL, PD6" : "RDI DVL, PD0");
        if (isText) {
            return text_.take(frame, out());
        }
        const std::optional<pd0::Ensemble> ensemble = pd0::ensembleOf(frame);
        return ensemble ? read(*ensemble) : Use::Bad;
    }

    Use read(const pd0::Ensemble& ensemble) {
        if (const auto last = std::exchange(number_, ensemble.number); last && ensemble.number > *last) {
            countLost(ensemble.number - *last - 1);
        }
        if (ensemble.selfTest != 0) {
            out().noteOnce(fmt::format("Its built-in test gives the code {:04X}.", ensemble.selfTest));
        }
        const Duration age = ensemble.time ? clock_.ageOf(ensemble.time->time_since_epoch(), now()) : 0s;
        if (givesAttitude_ && ensemble.hasCompass) {
            out().deliver(dive::AttitudeReading{ensemble.attitude}, age);
        }
        if (givesDepth_ && ensemble.hasPressure) {
            gauge_.deliver(kStandardAtmosphere + ensemble.pressure, out(), age);
        }
        if (!ensemble.hasBottomTrack) {
            out().noteOnce("Some of its ensembles have no bottom track, which BP1 turns on.");
            return Use::Skipped;
        }
        dive::VelocityReading reading = pd0::velocityOf(ensemble);
        // The engine will scale all by the measured speed of sound, which this instrument has done for itself.
        if (givesSoundSpeed_ && out().deliver(dive::WaterReading{ensemble.soundSpeed}, age) == Use::Used) {
            const double scale = assumedSoundSpeed_ / ensemble.soundSpeed;
            reading.velocity = reading.velocity * scale;
            reading.altitude = reading.altitude ? std::optional(*reading.altitude * scale) : std::nullopt;
        }
        const Use use = out().deliver(reading, age);
        return use == Use::Used && !reading.bottomLock ? Use::Skipped : use;
    }

    void serve(const Request& request) override {
        if (givesDepth_) {
            gauge_.serve(request, out());
        }
    }

    bool starts_;
    bool givesAttitude_;
    bool givesDepth_;
    bool givesSoundSpeed_;
    double assumedSoundSpeed_;
    bool onSerialLine_;
    Duration patience_;
    DepthGauge gauge_;
    pd6::Reader text_;
    DeviceClock clock_;
    std::optional<U32> number_;
    std::optional<std::size_t> nextCommand_; ///< While it is being started.
    std::string said_;                       ///< Since the last prompt.
    Time due_;
};

} // namespace

DriverKind rdiKind() {
    // clang-format off
    return {"rdi", "Teledyne RDI DVL", 9600, joined({
        switchOption("start", "Start it", "Wake a silent unit, and set it pinging.", true),
        choiceOption("pd6", "PD6 axes", "Whose PD6 it is: the two makers' axes differ.", {"rdi", "waterlinked"}),
        switchOption("sound_speed", "Speed of sound", "Correct the sonars by the speed of sound in its PD0.", false),
        attitudeOption(), depthOption(), timeoutOption(2.5)}, DepthGauge::options()), construct<Rdi>};
    // clang-format on
}

} // namespace cenote::devices
