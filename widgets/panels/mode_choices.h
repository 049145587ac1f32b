#pragma once

#include <QCoreApplication>

#include "widgets/controls/segments.h"

namespace cenote::widgets {

/// In the order of dive::Mode.
inline std::vector<Segments::Choice> modeChoices() {
    return {{QCoreApplication::translate("Mode", "DR"),
             QCoreApplication::translate("Mode", "Dead reckoning: navigate by the motion sensors alone")},
            {QCoreApplication::translate("Mode", "Localize"),
             QCoreApplication::translate("Mode", "Find the position on the map, and leave the map as it is")},
            {QCoreApplication::translate("Mode", "SLAM"),
             QCoreApplication::translate("Mode", "Build the map and find the position on it")}};
}

} // namespace cenote::widgets
