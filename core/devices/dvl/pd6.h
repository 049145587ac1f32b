#pragma once

#include "core/devices/parts/outbox.h"
#include "core/devices/wire/lines.h"

/// Teledyne RDI's text format, and Water Linked's imitation of it.
namespace cenote::devices::pd6 {

Verdict examine(std::string_view bytes);

/// Puts each ping's group of lines together.
class Reader {
public:
    Reader(bool waterLinked, bool givesAttitude) : waterLinked_(waterLinked), givesAttitude_(givesAttitude) {}

    Use take(std::string_view line, Outbox& out);

private:
    Use readVelocity(const Fields& fields, Outbox& out);
    Use flush(Outbox& out);

    bool waterLinked_;
    bool givesAttitude_;
    std::optional<Angle> heading_;
    std::optional<dive::VelocityReading> pending_; ///< Waits for the line with the altitude.
    Time pendingSince_;
};

} // namespace cenote::devices::pd6
