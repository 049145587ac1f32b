#pragma once

#include <set>
#include <string>

#include "core/navigation/snapshot.h"

namespace cenote::navigation {

class EventLog {
public:
    void note(Time time, Event::Topic topic, std::string text) {
        events_.append({time, topic, Event::Severity::Note, std::move(text)});
    }

    void warn(Time time, Event::Topic topic, std::string text) {
        events_.append({time, topic, Event::Severity::Warning, std::move(text)});
    }

    /// For a fault that may come with every reading.
    void warnOnce(Time time, Event::Topic topic, const std::string& text) {
        if (told_.insert(text).second) {
            warn(time, topic, text);
        }
    }

    [[nodiscard]] const History<Event>& all() const { return events_; }

private:
    History<Event> events_;
    std::set<std::string> told_;
};

} // namespace cenote::navigation
