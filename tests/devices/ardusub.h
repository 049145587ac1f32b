#pragma once

#include "core/devices/mavlink/frames.h"
#include "tests/devices/bench.h"

namespace cenote::tests {

/// The MAVLink driver, and an ArduSub that it has heard.
inline Bench ardusubBench(const DeviceOptions& options = {}) {
    Bench bench("mavlink", options);
    bench.plugIn();
    bench.open();
    bench.wait(100ms);
    return bench;
}

template <class Message>
std::vector<Message> sentBy(const Bench& bench) {
    std::vector<Message> messages;
    for (const std::string& packet : bench.sent) {
        if (const auto message = devices::mavlink::frameOf(packet).as<Message>()) {
            messages.push_back(*message);
        }
    }
    return messages;
}

} // namespace cenote::tests
