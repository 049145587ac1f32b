#include "app/console/alarm_desk.h"

namespace cenote::console {

std::vector<session::Episode> AlarmDesk::pressing(const session::Logbook& log) const {
    std::vector<session::Episode> found;
    std::ranges::copy_if(log.episodes, std::back_inserter(found), [this](const session::Episode& episode) {
        return (!episode.cleared || episode.alarm == session::Alarm::Leak) && !acknowledged_.contains(keyOf(episode));
    });
    return found;
}

int AlarmDesk::unacknowledged(const session::Logbook& log) const {
    return static_cast<int>(std::ranges::count_if(
        log.episodes, [this](const Key& key) { return !acknowledged_.contains(key); }, keyOf));
}

void AlarmDesk::acknowledge(const session::Logbook& log) {
    std::ranges::transform(log.episodes, std::inserter(acknowledged_, acknowledged_.end()), keyOf);
}

} // namespace cenote::console
