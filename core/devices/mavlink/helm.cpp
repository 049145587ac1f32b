#include "core/devices/mavlink/helm.h"

#include <utility>

#include <fmt/format.h>

namespace cenote::devices::mavlink {
namespace {

constexpr U8 kHelmComponent = 25;
constexpr Duration kDemandLife = 850ms; ///< With a tick and a period of the stream, under a second.
constexpr Duration kStreamPeriod = 100ms;
constexpr Duration kOrderWait = 500ms;
constexpr int kMostRepeats = 3;

} // namespace

std::string nameOf(Mode mode) {
    static const std::map<U32, std::string_view> names{
        {0, "STABILIZE"}, {1, "ACRO"},     {2, "ALT_HOLD"}, {3, "AUTO"},          {4, "GUIDED"},   {7, "CIRCLE"},
        {9, "SURFACE"},   {16, "POSHOLD"}, {19, "MANUAL"},  {20, "MOTOR_DETECT"}, {21, "SURFTRAK"}};
    const auto found = names.find(static_cast<U32>(mode));
    return found == names.end() ? fmt::format("mode {}", static_cast<U32>(mode)) : std::string(found->second);
}

Helm::Helm(const Configuration& configuration)
    : sender_({configuration.get<U8>("system"), kHelmComponent}), sticks_(configuration) {}

void Helm::observe(const Heartbeat& heartbeat, Address autopilot, Outbox& out) {
    autopilot_ = autopilot;
    heard_ = true;
    const bool wasArmed = std::exchange(armed_, (heartbeat.flags & Heartbeat::kArmed) != 0);
    if (wasArmed != armed_) {
        out.note(armed_ ? "The vehicle is armed." : "The vehicle is disarmed.");
    }
    if (out.now() < settled_) {
        return;
    }
    mode_ = heartbeat.mode;
    if (modeChange_ && static_cast<float>(mode_) == modeChange_->command.parameters[1]) {
        settleMode(true, out);
    } else if (heldMode_ && mode_ != heldMode_) {
        // Even neutral sticks would fight another pilot's.
        out.raise("overruled",
                  fmt::format("Another station or a failsafe has changed the mode to {}. No demand is sent "
                              "until control is taken anew.",
                              nameOf(mode_)));
        commanded_ = false;
        overruled_ = true;
        heldMode_.reset();
        stop(out);
    }
}

void Helm::acknowledge(const CommandAck& ack, Outbox& out) {
    if (ack.result == Result::InProgress || ack.result == Result::TryLater ||
        (ack.target.system != 0 && ack.target != address())) {
        return;
    }
    if (ack.order == Order::SetMode && modeChange_) {
        settleMode(ack.result == Result::Accepted, out);
    } else if (ack.order == Order::Arm && arming_) {
        if (ack.result != Result::Accepted) {
            out.note(
                fmt::format("The autopilot refuses to {}.", arming_->command.parameters[0] > 0 ? "arm" : "disarm"));
        }
        arming_.reset();
    }
}

void Helm::lose(Outbox& out) {
    stop(out);
    heard_ = false;
}

void Helm::steer(const dive::Demand& demand, Outbox& out) {
    if (!heard_ || overruled_) {
        return;
    }
    constexpr double kFastest = 10;
    const bool sound = demand.velocity.norm() <= kFastest && std::abs(demand.turnRate.radians()) <= kFastest;
    demand_ = sound ? demand : dive::Demand{.overGround = demand.overGround};
    demandEnds_ = out.now() + kDemandLife;
    commanded_ = true;
    stream(out);
    seekMode(out);
}

void Helm::arm(bool armed, Outbox& out) {
    armWhenReady_ = armed && heard_;
    if (!armed && autopilot_) {
        order(arming_, Order::Arm, 0, 0, out);
    } else if (armed && !heard_) {
        out.note("The vehicle was not armed: its autopilot is not being heard.");
    } else if (armed) {
        // Arming in whatever mode it was left in could start a stored mission, so the mode comes first.
        overruled_ = false;
        out.clear("overruled", "Control has been taken anew.");
        nextDepthHold_ = Time::min();
        steer({.overGround = demand_.overGround}, out);
    }
}

void Helm::release(Outbox& out) {
    stop(out);
    overruled_ = false;
    heldMode_.reset();
    nextGuided_ = nextDepthHold_ = Time::min();
    for (const char* topic : {"overruled", "guided", "depth hold"}) {
        out.clear(topic, "Control has been given up.");
    }
}

void Helm::advance(Outbox& out) {
    if (arming_ && !repeat(*arming_, out)) {
        out.note("The autopilot does not answer the order to arm or disarm.");
        arming_.reset();
    }
    if (modeChange_ && !repeat(*modeChange_, out)) {
        settleMode(false, out);
    }
    if (!commanded_) {
        return;
    }
    if (out.now() >= demandEnds_) {
        demand_ = {.overGround = demand_.overGround};
    }
    seekMode(out);
    if (out.now() >= nextStream_) {
        stream(out);
    }
}

Mode Helm::wantedMode(Time now) const {
    return demand_.overGround && now >= nextGuided_ ? Mode::Guided : Mode::DepthHold;
}

void Helm::seekMode(Outbox& out) {
    const Mode wanted = wantedMode(out.now());
    if (modeChange_) {
        return;
    }
    if (mode_ == wanted) {
        heldMode_ = mode_;
        if (std::exchange(armWhenReady_, false)) {
            order(arming_, Order::Arm, 1, 0, out);
        }
    } else if (wanted == Mode::Guided || out.now() >= nextDepthHold_) {
        order(modeChange_, Order::SetMode, 1, static_cast<float>(wanted), out);
    }
}

void Helm::settleMode(bool accepted, Outbox& out) {
    const auto asked = static_cast<Mode>(static_cast<U32>(modeChange_->command.parameters[1]));
    modeChange_.reset();
    if (accepted) {
        heldMode_ = mode_ = asked;
        settled_ = out.now() + 300ms;
        out.clear(asked == Mode::Guided ? "guided" : "depth hold", fmt::format("It is now in {}.", nameOf(asked)));
        stream(out);
    } else if (asked == Mode::Guided) {
        nextGuided_ = out.now() + 15s;
        out.raise("guided",
                  "The autopilot refuses GUIDED, which needs a position of its own. Demands go to the sticks "
                  "in depth hold, so speeds are rough.");
    } else {
        nextDepthHold_ = out.now() + 5s;
        out.raise("depth hold", "The autopilot refuses depth hold, so Cenote can neither arm nor drive the vehicle.");
        armWhenReady_ = false;
    }
    seekMode(out);
}

void Helm::stream(Outbox& out) {
    nextStream_ = out.now() + kStreamPeriod;
    if (mode_ == Mode::Guided) {
        const Eigen::Vector3f velocity = demand_.velocity.cast<float>();
        out.send(sender_(SetPositionTargetLocalNed{.velocity = {velocity.x(), velocity.y(), velocity.z()},
                                                   .yawRate = static_cast<float>(demand_.turnRate.radians()),
                                                   .target = *autopilot_}));
    }
    // Set-points do not feed the watchdog on the pilot's input, which disarms after three seconds. Neutral sticks do.
    ManualControl control = mode_ == Mode::DepthHold ? sticks_.positionsFor(demand_) : ManualControl();
    control.targetSystem = autopilot_->system;
    out.send(sender_(control));
    if (out.now() >= nextHeartbeat_) {
        nextHeartbeat_ = out.now() + 1s;
        out.send(sender_(Heartbeat()));
    }
}

/// An order to disarm is still seen through.
void Helm::stop(Outbox& out) {
    demand_ = {.overGround = demand_.overGround};
    if (std::exchange(commanded_, false)) {
        // Twice, since nothing will follow it, and a datagram may be lost.
        stream(out);
        stream(out);
    }
    armWhenReady_ = false;
    modeChange_.reset();
    if (arming_ && arming_->command.parameters[0] > 0) {
        arming_.reset();
    }
}

void Helm::order(std::optional<Pending>& slot, Order what, float first, float second, Outbox& out) {
    slot = {{{first, second}, what, *autopilot_}, out.now() + kOrderWait};
    out.send(sender_(slot->command));
}

bool Helm::repeat(Pending& pending, Outbox& out) {
    if (out.now() < pending.due) {
        return true;
    }
    if (++pending.command.confirmation > kMostRepeats || out.now() > pending.due + kOrderWait) {
        return false;
    }
    pending.due = out.now() + kOrderWait;
    out.send(sender_(pending.command));
    return true;
}

} // namespace cenote::devices::mavlink
