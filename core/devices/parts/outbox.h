#pragma once

#include <set>

#include "core/devices/driver.h"

namespace cenote::devices {

using namespace std::chrono_literals;

/// What became of a whole message.
enum class Use {
    Used,
    Skipped, ///< It holds nothing to use, but shows that the device is alive.
    Relayed, ///< It was used, but is from something else on the link.
    Foreign, ///< It is from something else on the link, and was not used.
    Bad,     ///< Its content is impossible.
};

/// Collects a driver's Output and keeps the promises made there. The parts of a driver share it, and its time.
class Outbox {
public:
    [[nodiscard]] Time now() const { return now_; }
    void setTime(Time now) { now_ = now; }

    [[nodiscard]] bool isOpen() const { return open_; }
    void setOpen(bool open) { open_ = open; }

    /// Passes on a reading that was true `age` ago, unless no sensor could have measured it: that is Bad.
    Use deliver(dive::Reading reading, Duration age = {});

    /// Dropped while the link is closed.
    void send(std::string bytes);
    void sendBreak(Duration length);
    void askToReopen() { output_.reopen = true; }

    void note(std::string text);
    void noteOnce(const std::string& text);
    void raise(const std::string& topic, std::string text);
    void clear(const std::string& topic, std::string text);
    [[nodiscard]] bool isRaised(const std::string& topic) const { return alarms_.contains(topic); }

    Output take();

private:
    Output output_;
    Time now_;
    Time latest_ = Time::min();
    bool open_ = false;
    std::set<std::string> alarms_;
    std::set<std::string> told_;
};

} // namespace cenote::devices
