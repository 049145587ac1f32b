#include "app/console/journal.h"

#include "widgets/panels/sensor_lamps.h"

namespace cenote::console {
namespace {

using session::Alarm;
using widgets::Entry;

Entry::Kind kindOf(const navigation::Event& event) {
    if (event.topic == navigation::Event::Topic::Mode) {
        return Entry::Kind::Mode;
    }
    return event.severity == navigation::Event::Severity::Warning ? Entry::Kind::Warning : Entry::Kind::Note;
}

} // namespace

std::vector<Entry> Journal::entries(const session::Frame& frame, const std::vector<session::Mark>& marks,
                                    widgets::Units units) {
    std::vector<Entry> all;
    for (const std::string& warning : frame.warnings) {
        all.push_back({Entry::Kind::Warning, 0, QString::fromStdString(warning)});
    }
    std::vector<navigation::Event> events = frame.played.events.all();
    std::ranges::move((frame.pilot ? frame.pilot->events : frame.recordedEvents).all(), std::back_inserter(events));
    for (const navigation::Event& event : events) {
        all.push_back({kindOf(event), std::max(frame.secondsAt(event.time), 0.0), QString::fromStdString(event.text)});
    }
    for (const session::Episode& episode : frame.played.episodes) {
        const bool dropout = episode.alarm == Alarm::BottomLock || episode.alarm == Alarm::StaleSensor;
        all.push_back({dropout ? Entry::Kind::Dropout : Entry::Kind::Alarm, frame.secondsAt(episode.raised),
                       describe(episode, units),
                       episode.cleared ? std::optional(frame.secondsAt(*episode.cleared)) : std::nullopt});
    }
    for (std::size_t index = 0; index < marks.size(); ++index) {
        all.push_back({Entry::Kind::Mark, frame.secondsAt(marks[index].time), marks[index].note, std::nullopt, index});
    }
    std::ranges::stable_sort(all, {}, &Entry::time);
    return all;
}

QString Journal::describe(const session::Episode& episode, widgets::Units units) {
    switch (episode.alarm) {
    case Alarm::NearWall:
        return tr("Wall came within %1").arg(units.roundText(episode.limit));
    case Alarm::Leak:
        return tr("Leak");
    case Alarm::LowBattery:
        return tr("Battery below %1 %").arg(widgets::shortText(episode.limit));
    case Alarm::DepthLimit:
        return tr("Deeper than %1").arg(units.roundText(episode.limit));
    case Alarm::BottomLock:
        return tr("No bottom lock");
    case Alarm::StaleSensor:
        return episode.sensor ? tr("%1 is silent").arg(widgets::SensorLamps::nameOf(*episode.sensor))
                              : tr("Every sensor is silent");
    case Alarm::LostPosition:
        return tr("Position lost");
    case Alarm::Equipment:
        return QString::fromStdString(episode.fault);
    case Alarm::FallingBehind:
        break;
    }
    return tr("SLAM is falling behind: lower the particle budget");
}

} // namespace cenote::console
