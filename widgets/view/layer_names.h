#pragma once

#include <QCoreApplication>

#include "render/look.h"

namespace cenote::widgets {

inline QString nameOf(render::Layer layer) {
    static constexpr std::array<const char*, render::kLayerCount> kNames{
        QT_TRANSLATE_NOOP("Layer", "Walls"),           QT_TRANSLATE_NOOP("Layer", "Free water"),
        QT_TRANSLATE_NOOP("Layer", "Vehicle"),         QT_TRANSLATE_NOOP("Layer", "Sonar beams"),
        QT_TRANSLATE_NOOP("Layer", "Particles"),       QT_TRANSLATE_NOOP("Layer", "Features and beacons"),
        QT_TRANSLATE_NOOP("Layer", "Sightings"),       QT_TRANSLATE_NOOP("Layer", "Submaps"),
        QT_TRANSLATE_NOOP("Layer", "Estimated track"), QT_TRANSLATE_NOOP("Layer", "Dead reckoning"),
        QT_TRANSLATE_NOOP("Layer", "True track"),      QT_TRANSLATE_NOOP("Layer", "Previous run"),
        QT_TRANSLATE_NOOP("Layer", "Plan and route"),  QT_TRANSLATE_NOOP("Layer", "Grid"),
        QT_TRANSLATE_NOOP("Layer", "Survey marks"),    QT_TRANSLATE_NOOP("Layer", "Mountings")};
    return QCoreApplication::translate("Layer", kNames.at(static_cast<std::size_t>(layer)));
}

} // namespace cenote::widgets
