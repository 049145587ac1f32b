#include "core/devices/parts/basic_driver.h"

#include <fmt/format.h>

namespace cenote::devices {
namespace {

/// After a pause this long, an unfinished frame may no longer hold up the ones behind it.
constexpr Duration kPause = 100ms;

/// A socket can stay open to a device that has gone. The wait leaves time for the slowest handshake.
constexpr int kTimeoutsBeforeReopening = 3;

} // namespace

BasicDriver::BasicDriver(Examiner examine, const Configuration& configuration)
    : framer_(examine), timeout_(fromSeconds(configuration.get("timeout"))) {}

void BasicDriver::opened(Time now) {
    setTime(now);
    out_.setOpen(true);
    reopenAt_ = now + kTimeoutsBeforeReopening * timeout_;
    start();
}

void BasicDriver::closed(Time now) {
    setTime(now);
    out_.setOpen(false);
    framer_.finish();
    handleFrames();
    lose();
}

void BasicDriver::receive(std::string_view bytes, Time now) {
    setTime(now);
    counters_.bytes += bytes.size();
    unblockAt_ = now + kPause;
    overhear(bytes);
    framer_.add(bytes);
    handleFrames();
}

void BasicDriver::tick(Time now) {
    setTime(now);
    if (now >= unblockAt_) {
        unblockAt_ = Time::max();
        framer_.unblock();
        handleFrames();
    }
    watchSilence();
    measureRate();
    if (out_.isOpen()) {
        advance();
    }
}

void BasicDriver::command(const dive::Command& command, Time now) {
    setTime(now);
    obey(command);
}

void BasicDriver::request(const Request& request, Time now) {
    setTime(now);
    serve(request);
}

void BasicDriver::setTime(Time now) {
    out_.setTime(now);
    if (!quietSince_) {
        quietSince_ = rateSince_ = now;
    }
}

void BasicDriver::handleFrames() {
    while (const auto frame = framer_.next()) {
        const Use use = handle(*frame);
        ++(use == Use::Bad ? impossible_ : counters_.messages);
        counters_.skipped += use == Use::Skipped || use == Use::Foreign ? 1 : 0;
        if (use == Use::Used || use == Use::Skipped) {
            quietSince_ = counters_.lastHeard = now();
            bytesWhenHeard_ = counters_.bytes;
            reopenAt_ = now() + kTimeoutsBeforeReopening * timeout_;
            out_.clear("silence", "It is reporting again.");
        }
    }
    counters_.errors = impossible_ + framer_.damaged();
    counters_.junkBytes = framer_.junkBytes();
}

void BasicDriver::watchSilence() {
    if (now() - *quietSince_ >= timeout_ && !out_.isRaised("silence")) {
        constexpr std::uint64_t kLineEnd = 2;
        out_.raise("silence",
                   counters_.bytes > bytesWhenHeard_ + kLineEnd
                       ? "Bytes arrive, but none of this device's messages. Check the driver, port and baud rate."
                       : fmt::format("Nothing has been heard from it for {:g} s.", toSeconds(timeout_)));
        lose();
    }
    if (out_.isOpen() && now() >= reopenAt_) {
        reopenAt_ = now() + kTimeoutsBeforeReopening * timeout_;
        out_.askToReopen();
    }
}

void BasicDriver::measureRate() {
    if (now() - rateSince_ >= 2s) {
        counters_.rate = static_cast<double>(counters_.messages - messagesThen_) / toSeconds(now() - rateSince_);
        messagesThen_ = counters_.messages;
        rateSince_ = now();
    }
}

} // namespace cenote::devices
