#include "core/devices/parts/device_clock.h"

#include "core/devices/parts/outbox.h"

namespace cenote::devices {

Duration DeviceClock::ageOf(Duration stamp, Time arrival) {
    constexpr int kCreep = 2000; // One part in this many, which is more than any crystal is off.
    const Duration offset = arrival.time_since_epoch() - stamp;
    if (!offset_ || stamp < lastStamp_ - 1s || arrival - lastPrompt_ > 3s) {
        offset_ = offset;
    } else {
        offset_ = std::min(offset, *offset_ + (arrival - lastArrival_) / kCreep);
    }
    lastStamp_ = stamp;
    lastArrival_ = arrival;
    const Duration age = offset - *offset_;
    if (age < kGreatestLag) {
        lastPrompt_ = arrival;
    }
    return age;
}

} // namespace cenote::devices
