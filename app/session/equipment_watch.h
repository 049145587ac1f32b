#pragma once

#include "app/session/alarms.h"
#include "app/session/live/health.h"

namespace cenote::session {

/// Turns the faults of a live dive's devices and recorder into alarms. They belong to the present, so no seek repeats
/// them.
class EquipmentWatch {
public:
    void check(Time now, const std::optional<ConnectionHealth>& connection,
               const std::optional<RecorderHealth>& recorder);

    /// Adds its episodes to those of a logbook, in the order raised.
    void addTo(std::vector<Episode>& episodes) const;

private:
    std::vector<Episode> episodes_;
};

} // namespace cenote::session
