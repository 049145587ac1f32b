#pragma once

#include "core/devices/mavlink/frames.h"
#include "core/devices/mavlink/sticks.h"
#include "core/devices/parts/outbox.h"

namespace cenote::devices::mavlink {

/// As ArduSub names it.
std::string nameOf(Mode mode);

/// All that can move an ArduSub vehicle. It is silent until it is commanded, and again once it has been released.
///
/// A Demand over the ground is flown in GUIDED. Any other, or any at all if GUIDED is refused, is flown by the sticks
/// in depth hold. If someone else changes the mode, the helm gives way until it is released or asked to arm.
class Helm {
public:
    explicit Helm(const Configuration& configuration);

    /// The autopilot is being heard, and this is its latest word. Until then, the helm takes no command.
    void observe(const Heartbeat& heartbeat, Address autopilot, Outbox& out);
    void acknowledge(const CommandAck& ack, Outbox& out);

    /// The autopilot is no longer heard. Nothing that was asked for will happen when it is back.
    void lose(Outbox& out);

    void steer(const dive::Demand& demand, Outbox& out);
    void arm(bool armed, Outbox& out);
    void release(Outbox& out);
    void advance(Outbox& out);

    [[nodiscard]] AutopilotState state() const { return {nameOf(mode_), armed_, commanded_}; }
    [[nodiscard]] Address address() const { return sender_.address(); }

private:
    /// A command that is repeated until it is answered.
    struct Pending {
        CommandLong command;
        Time due;
    };

    [[nodiscard]] Mode wantedMode(Time now) const;
    void seekMode(Outbox& out);
    void settleMode(bool accepted, Outbox& out);
    void stream(Outbox& out);
    void stop(Outbox& out);
    void order(std::optional<Pending>& slot, Order what, float first, float second, Outbox& out);

    /// False when it is time to give up.
    bool repeat(Pending& pending, Outbox& out);

    Sender sender_;
    Sticks sticks_;
    std::optional<Address> autopilot_;
    bool heard_ = false;
    Mode mode_{};
    bool armed_ = false;
    bool commanded_ = false;
    bool overruled_ = false;
    bool armWhenReady_ = false;
    std::optional<Mode> heldMode_; ///< The one that this helm has put the vehicle in.
    dive::Demand demand_{.overGround = false};
    std::optional<Pending> modeChange_;
    std::optional<Pending> arming_;
    Time demandEnds_;
    Time nextStream_;
    Time nextHeartbeat_ = Time::min();
    Time settled_ = Time::min(); ///< A heartbeat before this may be older than the last acknowledgement.
    Time nextGuided_ = Time::min();
    Time nextDepthHold_ = Time::min();
};

} // namespace cenote::devices::mavlink
