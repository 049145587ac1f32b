#include <utility>

#include <fmt/format.h>

#include "core/devices/kinds.h"
#include "core/devices/mavlink/helm.h"
#include "core/devices/mavlink/mission_sender.h"
#include "core/devices/mavlink/telemetry.h"
#include "core/devices/parts/basic_driver.h"
#include "core/foundation/overloaded.h"

namespace cenote::devices {
namespace mavlink {
namespace {

/// The pilot's system id belongs to the helm alone. A watcher's heartbeats under that id would hide the loss of the
/// real pilot's station from the autopilot's failsafe.
Address watcherBeside(Address helm) {
    return {static_cast<U8>(helm.system == 254 ? 253 : 254), helm.component};
}

VisionPositionEstimate visionFormOf(const PoseEstimate& estimate, const dive::VehicleProfile::Noise& noise, Time now) {
    const auto& [position, attitude] = estimate.pose;
    const std::array values{position.x(),
                            position.y(),
                            position.z(),
                            attitude.roll.radians(),
                            attitude.pitch.radians(),
                            attitude.yaw.wrapped().radians()};
    const std::array sigmas{estimate.sigma,       estimate.sigma,       noise.depth,
                            noise.tilt.radians(), noise.tilt.radians(), noise.yaw.radians()};
    VisionPositionEstimate message{.microseconds = static_cast<U64>(now.time_since_epoch().count()),
                                   .resets = static_cast<U8>(estimate.jumps)};
    for (std::size_t axis = 0, diagonal = 0; axis < values.size(); diagonal += values.size() - axis++) {
        message.pose[axis] = static_cast<float>(values[axis]);
        message.covariance[diagonal] = static_cast<float>(sigmas[axis] * sigmas[axis]);
    }
    return message;
}

class Mavlink final : public BasicDriver {
public:
    explicit Mavlink(const Configuration& configuration)
        : BasicDriver(examine, configuration),
          vehicle_(configuration.vehicle()),
          sendsPose_(configuration.get<bool>("send_pose")),
          autopilot_{configuration.get<U8>("vehicle"), 1},
          telemetry_(configuration),
          helm_(configuration),
          watcher_(watcherBeside(helm_.address())) {}

    [[nodiscard]] std::optional<AutopilotState> autopilot() const override {
        AutopilotState state = helm_.state();
        state.upload = missions_.state();
        return isArduSub_ ? std::optional(state) : std::nullopt;
    }

private:
    void start() override {
        nextHeartbeat_ = now();
        advance();
    }

    void lose() override {
        heard_ = false;
        sequence_.reset();
        helm_.lose(out());
        if (missions_.state() == AutopilotState::Upload::Sending) {
            missions_.fail("the link was lost", out());
        }
    }

    void advance() override {
        if (now() >= nextHeartbeat_) {
            nextHeartbeat_ = now() + 1s;
            out().send(watcher_(Heartbeat()));
        }
        if (heard_ &&
            (now() >= askAgain_ || std::exchange(restarts_, telemetry_.restarts()) != telemetry_.restarts())) {
            askForStreams();
        }
        helm_.advance(out());
        missions_.advance(watcher_, out());
    }

    Use handle(std::string_view bytes) override {
        const Frame frame = frameOf(bytes);
        if (frame.sender.system != autopilot_.system) {
            return Use::Foreign;
        }
        const auto range = frame.as<DistanceSensor>();
        const Use use = range ? telemetry_.readRange(*range, frame, out()) : Use::Skipped;
        // A companion computer goes on talking when the autopilot has died, and claims to be armed.
        if (frame.sender != autopilot_) {
            return use == Use::Used ? Use::Relayed : use == Use::Bad ? use : Use::Foreign;
        }
        countGap(frame);
        return range ? use : readAutopilot(frame);
    }

    Use readAutopilot(const Frame& frame) {
        if (const auto heartbeat = frame.as<Heartbeat>()) {
            meet(*heartbeat);
        } else if (const auto ack = frame.as<CommandAck>()) {
            helm_.acknowledge(*ack, out());
            return Use::Used;
        } else if (const auto parameter = frame.as<ParamValue>()) {
            checkPilotId(*parameter);
        } else if (frame.id == AttitudeReport::kDefinition.id) {
            askAgain_ = std::max(askAgain_, now() + 3s);
        } else if (missions_.read(frame, watcher_, out())) {
            return Use::Used;
        }
        return telemetry_.read(frame, out());
    }

    void meet(const Heartbeat& heartbeat) {
        isArduSub_ = heartbeat.type == Heartbeat::kSubmarine && heartbeat.autopilot == Heartbeat::kArduPilot;
        identify(fmt::format("{}, system {}", isArduSub_ ? "ArduSub" : "MAVLink autopilot", autopilot_.system));
        if (isArduSub_) {
            helm_.observe(heartbeat, autopilot_, out());
        } else {
            out().noteOnce(
                "It is not ArduSub, whose modes are the only ones that Cenote knows, so it is only watched.");
        }
        if (!std::exchange(heard_, true)) {
            askForStreams();
        }
    }

    void askForStreams() {
        askAgain_ = now() + 5s;
        for (const auto& [id, hertz] : telemetry_.wanted()) {
            out().send(
                watcher_(CommandLong{{static_cast<float>(id), 1e6F / hertz}, Order::SetMessageInterval, autopilot_}));
        }
        for (const std::string_view name : kPilotIdNames) {
            out().send(watcher_(ParamRequestRead{.target = autopilot_, .name = toText<16>(name)}));
        }
        if (const auto& origin = vehicle_.start.origin; origin && sendsPose_) {
            out().send(watcher_(SetGpsGlobalOrigin{
                nearest<I32>(origin->latitude.degrees() / kDegreesPerUnit),
                nearest<I32>(origin->longitude.wrapped().degrees() / kDegreesPerUnit), 0, autopilot_.system}));
        }
    }

    void checkPilotId(const ParamValue& parameter) {
        const bool differs = parameter.value != static_cast<float>(helm_.address().system);
        if (differs && std::ranges::count(kPilotIdNames, fromText(parameter.name)) > 0) {
            out().noteOnce(
                fmt::format("It takes sticks only from system {0:g}. To drive it, put system = {0:g} in the "
                            "profile.",
                            parameter.value));
        }
    }

    /// A step back is a frame that came late or twice, or a sender that restarted.
    void countGap(const Frame& frame) {
        if (const std::optional<U8> last = std::exchange(sequence_, frame.sequence)) {
            const auto gap = static_cast<U8>(frame.sequence - *last - 1);
            countLost(gap < 128 ? gap : 0);
        }
    }

    void obey(const dive::Command& command) override {
        std::visit(Overloaded{[&](const dive::Demand& demand) { helm_.steer(demand, out()); },
                              [&](const dive::Arming& arming) { helm_.arm(arming.armed, out()); }, [](const auto&) {}},
                   command);
    }

    void serve(const Request& request) override {
        std::visit(Overloaded{[&](Release) { helm_.release(out()); },
                              [&](const PoseEstimate& estimate) { sendPose(estimate); },
                              [&](const MissionUpload& upload) { sendMission(upload.plan); },
                              [&](ZeroDepth) { telemetry_.serve(request, out()); }},
                   request);
    }

    void sendPose(const PoseEstimate& estimate) {
        if (sendsPose_ && heard_ && now() >= nextPose_ &&
            std::isfinite(estimate.pose.position.sum() + estimate.sigma)) {
            nextPose_ = now() + 90ms;
            out().send(watcher_(visionFormOf(estimate, vehicle_.noise, now())));
        }
    }

    void sendMission(const dive::Plan& plan) {
        if (!heard_ || !isArduSub_) {
            missions_.fail("no ArduSub is being heard", out());
        } else if (const AutopilotState state = helm_.state(); state.armed && state.mode == "AUTO") {
            missions_.fail("the vehicle is flying a mission, and would follow the new one at once", out());
        } else {
            missions_.begin(plan, vehicle_, autopilot_, watcher_, out());
        }
    }

    static constexpr std::array<std::string_view, 2> kPilotIdNames{"SYSID_MYGCS", "MAV_GCS_SYSID"};

    dive::VehicleProfile vehicle_;
    bool sendsPose_;
    Address autopilot_;
    Telemetry telemetry_;
    Helm helm_;
    Sender watcher_;
    MissionSender missions_;
    bool heard_ = false;
    bool isArduSub_ = false;
    int restarts_ = 0;
    std::optional<U8> sequence_;
    Time nextHeartbeat_;
    Time askAgain_;
    Time nextPose_ = Time::min();
};

} // namespace
} // namespace mavlink

DriverKind mavlinkKind() {
    // clang-format off
    return {"mavlink", "ArduSub, by MAVLink", 115'200, joined(joined({
        wholeOption({"vehicle", "Vehicle's id", "", 1, 255, "Its MAVLink system id."}, 1),
        wholeOption({"system", "Pilot's id", "", 1, 255, "The autopilot's SYSID_MYGCS or MAV_GCS_SYSID."}, 255),
        switchOption("send_pose", "Send our pose", "Feed the estimate to the autopilot's filter.", false),
        timeoutOption(2.5)}, mavlink::Telemetry::options()), mavlink::Sticks::options()), construct<mavlink::Mavlink>};
    // clang-format on
}

} // namespace cenote::devices
