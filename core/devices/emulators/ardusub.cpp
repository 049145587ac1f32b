#include <utility>

#include "core/devices/emulators/emulators.h"
#include "core/devices/mavlink/frames.h"
#include "core/devices/mavlink/sticks.h"
#include "core/devices/parts/depth_gauge.h"
#include "core/foundation/overloaded.h"

namespace cenote::devices {
namespace mavlink {
namespace {

/// ArduSub as it leaves its makers: it starts disarmed in MANUAL, refuses GUIDED without a position, drops set-points
/// in any other mode, runs on the last one for three seconds, and disarms after as long without the pilot's sticks.
class ArduSub final : public Emulator {
public:
    explicit ArduSub(const Configuration& configuration)
        : Emulator(examine),
          sender_({configuration.get<U8>("vehicle"), 1}),
          pilot_(configuration.get<U8>("system")),
          gauge_(configuration),
          sticks_(configuration) {
        for (const dive::PencilBeam& beam : configuration.vehicle().beams) {
            const int id = static_cast<int>(beam.id) - configuration.get<int>("first_beam");
            if (id >= 0 && id <= std::numeric_limits<U8>::max() && !hasOwnDevice(beam, configuration.vehicle())) {
                rangefinders_[beam.id] = {.most = nearest<U16>(beam.maxRange * 100 - 1), .id = static_cast<U8>(id)};
            }
        }
    }

    void sense(const dive::Measurement& measurement) override {
        const Time now = measurement.time;
        const auto uptime = static_cast<U32>(floor<std::chrono::milliseconds>(now.time_since_epoch()).count());
        const auto single = [](double value) { return static_cast<float>(value); };
        std::visit(
            Overloaded{
                [&](const dive::AttitudeReading& imu) {
                    const auto [roll, pitch, yaw] = imu.attitude;
                    say(sender_(AttitudeReport{uptime, single(roll.radians()), single(pitch.radians()),
                                               single(yaw.wrapped().radians())}));
                },
                [&](const dive::DepthReading& gauge) {
                    say(sender_(ScaledPressure2{uptime, single(gauge_.pressureAt(gauge.depth) / 100)}));
                },
                [&](const dive::InertialReading& inertial) {
                    const Eigen::Vector3f velocity = inertial.velocity.cast<float>();
                    say(sender_(LocalPositionNed{uptime, {}, {velocity.x(), velocity.y(), velocity.z()}}));
                    placedUntil_ = now + 10s;
                },
                [&](const dive::VelocityReading& dvl) { placedUntil_ = dvl.bottomLock ? now + 10s : placedUntil_; },
                [&](const dive::RangeReading& range) { report(range, uptime); },
                [&](const dive::StatusReading& status) { report(status, now); }, [](const auto&) {}},
            measurement.reading);
    }

    void tick(Time now) override {
        if (armed_ && now - lastSticks_ > 3s) {
            say(sender_(StatusText{2, toText<50>("Lost manual control")}));
            setArmed(false, now);
        }
        if (now < demandEnds_) {
            command(demand_);
        } else if (std::exchange(demandEnds_, Time::min()) != Time::min()) {
            command(dive::Demand());
        }
        if (now >= nextHeartbeat_) {
            beat(now);
        }
    }

private:
    static bool hasOwnDevice(const dive::PencilBeam& beam, const dive::VehicleProfile& vehicle) {
        return std::ranges::any_of(vehicle.devices, [&](const dive::VehicleProfile::Device& device) {
            const auto given = device.options.find("beam");
            return (device.driver == "ping1d" || given != device.options.end()) &&
                   (given == device.options.end() ? "0" : given->second) == std::to_string(static_cast<int>(beam.id));
        });
    }

    void report(const dive::RangeReading& range, U32 uptime) {
        if (const auto found = rangefinders_.find(range.beam); found != rangefinders_.end()) {
            DistanceSensor message = found->second;
            message.milliseconds = uptime;
            message.distance = nearest<U16>(range.range.value_or(0) * 100);
            message.quality = range.range ? 100 : 1;
            say(sender_(message));
        }
    }

    void report(const dive::StatusReading& status, Time now) {
        say(sender_(SysStatus{.batteryPercent = nearest<std::int8_t>(100 * status.battery.value_or(-0.01))}));
        if (status.leak && now >= nextLeakText_) {
            nextLeakText_ = now + 20s;
            say(sender_(StatusText{2, toText<50>("Leak Detected")}));
        }
    }

    void answer(std::string_view bytes, Time now) override {
        const Frame frame = frameOf(bytes);
        if (const auto order = frame.as<CommandLong>()) {
            const Result result = carryOut(*order, now);
            say(sender_(CommandAck{.order = order->order, .result = result, .target = frame.sender}));
        } else if (const auto control = frame.as<ManualControl>(); control && frame.sender.system == pilot_) {
            lastSticks_ = now;
            if (mode_ != Mode::Guided) {
                steer(sticks_.demandAt(*control), now);
            }
        } else if (const auto target = frame.as<SetPositionTargetLocalNed>(); target && mode_ == Mode::Guided) {
            const dive::Demand demand{BodyVector(Eigen::Vector3f(target->velocity.data()).cast<double>()),
                                      radians(target->yawRate)};
            if (target->ignored == SetPositionTargetLocalNed().ignored &&
                std::isfinite(demand.velocity.sum() + target->yawRate)) {
                steer(demand, now);
            }
        } else if (const auto mission = frame.as<MissionCount>()) {
            missionSize_ = mission->count;
            askForItem(0, frame.sender);
        } else if (const auto item = frame.as<MissionItemInt>()) {
            askForItem(item->number == nextItem_ ? nextItem_ + 1 : nextItem_, frame.sender);
        }
    }

    void steer(const dive::Demand& demand, Time now) {
        demand_ = demand;
        demandEnds_ = now + 3s;
        command(demand);
    }

    Result carryOut(const CommandLong& order, Time now) {
        if (order.order == Order::Arm) {
            setArmed(order.parameters[0] > 0, now);
        } else if (order.order == Order::SetMode) {
            const auto is = [&](Mode mode) { return order.parameters[1] == static_cast<float>(mode); };
            if (!is(Mode::Manual) && !is(Mode::DepthHold) && !(is(Mode::Guided) && now < placedUntil_)) {
                return Result::Failed;
            }
            mode_ = static_cast<Mode>(nearest<U32>(order.parameters[1]));
            steer({}, now);
            beat(now);
        } else if (order.order != Order::SetMessageInterval) {
            return Result::Unsupported;
        }
        return Result::Accepted;
    }

    void askForItem(int number, Address station) {
        nextItem_ = number;
        say(number < missionSize_ ? sender_(MissionRequestInt{static_cast<U16>(number), station})
                                  : sender_(MissionAck{station}));
    }

    void setArmed(bool armed, Time now) {
        armed_ = armed;
        lastSticks_ = now;
        command(dive::Arming{armed});
        beat(now);
    }

    void beat(Time now) {
        nextHeartbeat_ = now + 1s;
        say(sender_(
            Heartbeat{mode_, Heartbeat::kSubmarine, Heartbeat::kArduPilot, armed_ ? Heartbeat::kArmed : U8{0}}));
    }

    Sender sender_;
    U8 pilot_;
    DepthGauge gauge_;
    Sticks sticks_;
    std::map<dive::BeamId, DistanceSensor> rangefinders_;
    Mode mode_ = Mode::Manual;
    bool armed_ = false;
    int missionSize_ = 0;
    int nextItem_ = 0;
    dive::Demand demand_;
    Time demandEnds_ = Time::min();
    Time lastSticks_;
    Time placedUntil_ = Time::min();
    Time nextHeartbeat_ = Time::min();
    Time nextLeakText_ = Time::min();
};

} // namespace
} // namespace mavlink

std::unique_ptr<Emulator> emulateArduSub(const Configuration& configuration) {
    return std::make_unique<mavlink::ArduSub>(configuration);
}

} // namespace cenote::devices
