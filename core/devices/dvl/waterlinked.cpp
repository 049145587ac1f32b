#include <fmt/format.h>

#include "core/devices/dvl/waterlinked_reports.h"
#include "core/devices/kinds.h"
#include "core/devices/parts/basic_driver.h"
#include "core/devices/parts/device_clock.h"
#include "core/foundation/overloaded.h"

namespace cenote::devices {
namespace waterlinked {
namespace {

/// The DVL pings from power-up. Its settings are read, to tell the operator if they and the profile disagree.
class WaterLinked final : public BasicDriver {
public:
    explicit WaterLinked(const Configuration& configuration)
        : BasicDriver(examine, configuration),
          configures_(configuration.get<bool>("configure")),
          soundSpeed_(configuration.vehicle().assumedSoundSpeed),
          mountedTurned_(configuration.vehicle().dvl.attitude.yaw != Angle()),
          serial_(configuration.onSerialLine()) {}

private:
    void start() override {
        triesLeft_ = 3;
        due_ = now();
        advance();
    }

    void advance() override {
        if (triesLeft_ == 0 || now() < due_) {
            return;
        }
        if (configures_) {
            send(fmt::format("wcs,{:g},,y,,,", soundSpeed_),
                 fmt::format(R"("set_config","parameters":{{"speed_of_sound":{:g},"acoustic_enabled":true}})",
                             soundSpeed_));
        }
        send("wcc", R"("get_config")");
        --triesLeft_;
        due_ = now() + 2s;
    }

    void send(std::string_view serial, std::string_view json) {
        out().send(serial_ ? serialLineOf(serial) : fmt::format("{{\"command\":{}}}\n", json));
    }

    Use handle(std::string_view frame) override {
        // A serial line may reach us through a bridge.
        serial_ = frame.front() != '{';
        identify(serial_ ? "Water Linked DVL, serial protocol" : "Water Linked DVL, JSON protocol");
        return std::visit(Overloaded{[&](const Velocity& report) { return read(report); },
                                     [&](const Settings& settings) { return check(settings); },
                                     [&](const Refusal& refusal) {
                                         out().noteOnce("It refuses a command: " + refusal.reason);
                                         return Use::Used;
                                     },
                                     [](Other) { return Use::Skipped; }, [](Malformed) { return Use::Bad; }},
                          reportOf(frame));
    }

    Use read(const Velocity& report) {
        if (report.overheating) {
            out().raise("heat", "It is overheating, and will soon shut down.");
        } else {
            out().clear("heat", "It has cooled.");
        }
        out().clear("acoustics", "It is pinging again.");
        hasNewForm_ = hasNewForm_ || !report.oldForm;
        if (!report.overGround) {
            out().noteOnce("It is tracking the water, which does not count as motion over the ground.");
            return Use::Skipped;
        }
        if (report.oldForm && hasNewForm_) {
            return Use::Skipped;
        }
        const Duration delay = report.sent ? clock_.ageOf(report.sent->time_since_epoch(), now()) : 0s;
        const Use use = out().deliver(report.reading, delay + report.age.value_or(0s));
        return use == Use::Used && !report.reading.bottomLock ? Use::Skipped : use;
    }

    Use check(const Settings& settings) {
        triesLeft_ = 0;
        if (std::abs(settings.soundSpeed - soundSpeed_) > 1) {
            out().noteOnce(fmt::format("Its speed of sound is {:g} m/s, but the profile's assumed_sound_speed is {:g}.",
                                       settings.soundSpeed, soundSpeed_));
        }
        if (mountedTurned_ && settings.rotation.wrapped() != Angle()) {
            out().noteOnce(
                fmt::format("It turns its velocities by {:g} degrees, and the profile's [dvl] rotation turns "
                            "them again.",
                            settings.rotation.degrees()));
        }
        if (!settings.pinging) {
            out().raise("acoustics", "Its acoustics are switched off, so it measures nothing.");
        }
        return Use::Used;
    }

    bool configures_;
    double soundSpeed_;
    bool mountedTurned_;
    bool serial_;
    bool hasNewForm_ = false;
    DeviceClock clock_;
    int triesLeft_ = 0;
    Time due_;
};

} // namespace
} // namespace waterlinked

DriverKind waterLinkedKind() {
    return {"waterlinked",
            "Water Linked DVL",
            115'200,
            {switchOption("configure", "Configure it",
                          "Switch its acoustics on and give it the profile's speed of sound, which it keeps.", false),
             timeoutOption(2.5)},
            construct<waterlinked::WaterLinked>};
}

} // namespace cenote::devices
