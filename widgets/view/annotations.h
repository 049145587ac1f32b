#pragma once

#include <QLineF>
#include <QPainter>

#include "render/picture.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// A labelled place.
struct Pin {
    WorldVector position;
    QString label;
};

/// What the operator has put on the scene, or is pointing at.
struct Annotations {
    std::vector<Pin> pins;
    std::optional<WorldVector> pointed;
    std::optional<WorldVector> cursor;
    bool cursorOnWall = false; ///< If not, it is at the vehicle's depth.
    bool placing = false;
    std::optional<QLineF> headingDrag;
};

void paintAnnotations(QPainter& painter, const render::Shot& shot, const Annotations& annotations);

/// A backing that keeps writing legible over the map.
void paintPlate(QPainter& painter, const QRectF& place, const render::Look& look);

inline Units unitsOf(const render::Look& look) {
    return {.feet = look.metresPerUnit != 1};
}

} // namespace cenote::widgets
