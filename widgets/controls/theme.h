#pragma once

#include <QColor>
#include <QFont>

namespace cenote::widgets {

/// What a colour is there to say.
enum class Tone { Plain, Muted, Accent, Good, Caution, Danger, OnFill };

struct Theme {
    [[nodiscard]] QColor of(Tone tone) const;

    QColor window;
    QColor panel;
    QColor raised;
    QColor well; ///< Behind things that are typed in or plotted.
    QColor border;
    QColor text;
    QColor muted;
    QColor faint; ///< For what is disabled.
    QColor accent;
    QColor fill; ///< The accent, dark enough for white text.
    QColor selection;
    QColor good;
    QColor caution;
    QColor danger;
};

/// The theme in force. For the interface thread only.
const Theme& theme();

/// Restyles the whole application.
void applyTheme(bool daylight);

QFont fontOf(int pixels, QFont::Weight weight = QFont::Normal);

} // namespace cenote::widgets
