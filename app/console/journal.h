#pragma once

#include <QCoreApplication>

#include "app/session/frame.h"
#include "app/session/marks.h"
#include "widgets/controls/units.h"
#include "widgets/panels/entry.h"

namespace cenote::console {

/// Puts what happened in a dive into words.
class Journal {
    Q_DECLARE_TR_FUNCTIONS(Journal)

public:
    /// The input's warnings, the navigator's and pilot's events, the alarms and the marks, in time order, as far as the
    /// dive has been played.
    static std::vector<widgets::Entry> entries(const session::Frame& frame, const std::vector<session::Mark>& marks,
                                               widgets::Units units);

    static QString describe(const session::Episode& episode, widgets::Units units);
};

} // namespace cenote::console
