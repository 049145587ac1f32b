#include "core/devices/dvl/pd6.h"

#include <utility>

namespace cenote::devices::pd6 {

Verdict examine(std::string_view bytes) {
    const Verdict line = examineLine(bytes, ":");
    return line.kind == Verdict::Kind::Whole && (line.size < 5 || bytes[3] != ',') ? kJunk : line;
}

Use Reader::take(std::string_view line, Outbox& out) {
    const Fields fields(line);
    // Water Linked's ship line has the wrong sign or nothing in it. RDI's instrument line ignores the alignment.
    if (fields[0] == (waterLinked_ ? ":BI" : ":BS")) {
        return readVelocity(fields, out);
    }
    if (fields[0] == ":BD" && pending_) {
        if (const auto range = fields.number(4); range > 0.0 && pending_->bottomLock) {
            pending_->altitude = range;
        }
        return flush(out);
    }
    if (fields[0] == ":SA" || fields[0] == ":TS") {
        flush(out);
    }
    if (const auto angles = fields.numbers(1, 3); fields[0] == ":SA" && angles && !waterLinked_) {
        heading_ = degrees((*angles)[2]);
        const Attitude attitude{degrees((*angles)[1]), degrees((*angles)[0]), *heading_};
        return givesAttitude_ ? out.deliver(dive::AttitudeReading{attitude}) : Use::Used;
    }
    return Use::Skipped;
}

Use Reader::readVelocity(const Fields& fields, Outbox& out) {
    flush(out);
    const auto parts = fields.numbers(1, 3);
    const std::string_view status = fields[waterLinked_ ? 5 : 4];
    if (!parts || (status != "A" && status != "V")) {
        return Use::Bad;
    }
    const bool locked = status == "A" && std::ranges::count(*parts, -32768.0) == 0;
    pending_ = {.bottomLock = locked, .heading = std::exchange(heading_, std::nullopt)};
    pendingSince_ = out.now();
    if (locked) {
        const SensorVector given(Eigen::Vector3d(parts->data()) / 1000);
        pending_->velocity = waterLinked_ ? given : SensorVector(given.y(), given.x(), -given.z());
    }
    return locked ? Use::Used : Use::Skipped;
}

Use Reader::flush(Outbox& out) {
    const std::optional<dive::VelocityReading> reading = std::exchange(pending_, std::nullopt);
    const Duration age = out.now() - pendingSince_;
    return reading && age < 2s ? out.deliver(*reading, age) : Use::Skipped;
}

} // namespace cenote::devices::pd6
