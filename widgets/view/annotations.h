#pragma once

#include <QLineF>
#include <QPainter>

#include "core/control/status.h"
#include "render/picture.h"
#include "widgets/controls/units.h"
#include "widgets/plan/course.h"

namespace cenote::widgets {

/// A labelled place.
struct Pin {
    WorldVector position;
    QString label;
};

/// What the operator has put on the scene, or is pointing at.
struct Annotations {
    std::vector<Pin> pins;
    Course course;
    std::optional<control::Status> pilot;
    QString prompt;  ///< What the next click is for.
    QString driving; ///< How to drive, while that is on.
    std::optional<WorldVector> pointed;
    std::optional<WorldVector> cursor;
    bool cursorOnWall = false; ///< If not, it is at the vehicle's depth.
    bool placing = false;
    std::optional<QLineF> headingDrag;
};

void paintAnnotations(QPainter& painter, const render::Shot& shot, const Annotations& annotations);

/// A backing that keeps writing legible over the map.
void paintPlate(QPainter& painter, const QRectF& place, const render::Look& look);

/// A line of text on a plate, with `anchor` at its `side`.
void paintTag(QPainter& painter, const render::Look& look, QPointF anchor, const QString& text, const QColor& ink,
              Qt::AlignmentFlag side = Qt::AlignLeft);

inline Units unitsOf(const render::Look& look) {
    return {.feet = look.metresPerUnit != 1};
}

} // namespace cenote::widgets
