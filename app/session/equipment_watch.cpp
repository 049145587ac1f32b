#include "app/session/equipment_watch.h"

#include <set>

namespace cenote::session {

void EquipmentWatch::check(Time now, const std::optional<ConnectionHealth>& connection,
                           const std::optional<RecorderHealth>& recorder) {
    std::set<std::string> faults;
    if (connection) {
        for (const DeviceHealth& device : connection->devices) {
            faults.insert(device.alarms.begin(), device.alarms.end());
        }
    }
    if (recorder && !recorder->fault.empty()) {
        faults.insert("Not recording: " + recorder->fault);
    }
    for (Episode& episode : episodes_) {
        if (!episode.cleared && faults.erase(episode.fault) == 0) {
            episode.cleared = std::max(now, episode.raised);
        }
    }
    for (const std::string& fault : faults) {
        episodes_.push_back({.alarm = Alarm::Equipment, .raised = now, .fault = fault});
    }
}

void EquipmentWatch::addTo(std::vector<Episode>& episodes) const {
    episodes.insert(episodes.end(), episodes_.begin(), episodes_.end());
    std::ranges::stable_sort(episodes, {}, &Episode::raised);
}

} // namespace cenote::session
