#pragma once

#include <QString>
#include <optional>

#include "widgets/controls/theme.h"

namespace cenote::widgets {

/// Something that happened, as the events list and the timeline show it. Times are seconds from the start of the dive.
struct Entry {
    enum class Kind { Note, Mode, Warning, Alarm, Dropout, Mark };

    bool operator==(const Entry&) const = default;

    [[nodiscard]] bool isAlarm() const { return kind == Kind::Alarm || kind == Kind::Dropout; }
    [[nodiscard]] const char* icon() const {
        return std::array{"note", "mode", "caution", "bell", "dropout", "mark"}.at(static_cast<std::size_t>(kind));
    }
    [[nodiscard]] Tone tone() const {
        return std::array{Tone::Muted, Tone::Accent, Tone::Caution, Tone::Danger, Tone::Caution, Tone::Plain}.at(
            static_cast<std::size_t>(kind));
    }

    Kind kind = Kind::Note;
    double time = 0;
    QString text;
    std::optional<double> until; ///< When an alarm cleared.
    std::size_t mark = 0;        ///< Which of the operator's marks it is.
};

} // namespace cenote::widgets
