#pragma once

#include "core/devices/parts/configuration.h"
#include "core/devices/parts/outbox.h"
#include "core/devices/wire/framer.h"

namespace cenote::devices {

/// What all drivers do: find the messages, count them, and watch for silence. A protocol fills in the rest.
///
/// It decodes whatever it is given, even if it was never opened. That is how logs are read.
class BasicDriver : public Driver {
public:
    void opened(Time now) final;
    void closed(Time now) final;
    void receive(std::string_view bytes, Time now) final;
    void tick(Time now) final;
    void command(const dive::Command& command, Time now) final;
    void request(const Request& request, Time now) final;
    Output take() final { return out_.take(); }

    [[nodiscard]] const Counters& counters() const final { return counters_; }
    [[nodiscard]] std::string identity() const final { return identity_; }

protected:
    BasicDriver(Examiner examine, const Configuration& configuration);

    /// Begins the handshake: the link has opened.
    virtual void start() {}

    /// The link has closed, or the device has gone silent.
    virtual void lose() {}

    virtual Use handle(std::string_view frame) = 0;

    /// Sees the raw bytes first, for a device whose prompts are no frames.
    virtual void overhear(std::string_view /*bytes*/) {}

    /// At each tick while the link is open.
    virtual void advance() {}

    virtual void obey(const dive::Command& /*command*/) {}
    virtual void serve(const Request& /*request*/) {}

    [[nodiscard]] Time now() const { return out_.now(); }
    Outbox& out() { return out_; }
    void identify(std::string identity) { identity_ = std::move(identity); }
    void countLost(std::uint64_t count = 1) { counters_.lost += count; }

private:
    void setTime(Time now);
    void handleFrames();
    void watchSilence();
    void measureRate();

    Outbox out_;
    Framer framer_;
    Duration timeout_;
    Counters counters_;
    std::string identity_;
    std::uint64_t impossible_ = 0;
    std::optional<Time> quietSince_; ///< The last sign of life, or else the first call.
    std::uint64_t bytesWhenHeard_ = 0;
    Time reopenAt_;
    Time unblockAt_ = Time::max();
    Time rateSince_;
    std::uint64_t messagesThen_ = 0;
};

} // namespace cenote::devices
