#pragma once

#include <QFont>
#include <QPainter>
#include <QString>

#include "widgets/controls/theme.h"

/// Text for widgets that paint themselves.
namespace cenote::widgets {

/// The width of `text` when every digit is as wide as a zero.
double figuresWidth(const QFont& font, const QString& text);

/// Draws on the baseline with every digit as wide as a zero, so that a changing number holds still. Returns the width.
double paintFigures(QPainter& painter, QPointF start, const QString& text);

/// Draws one line so that `anchor` is at the side or centre of it that `alignment` names.
void paintText(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text);

void setInk(QPainter& painter, const QColor& colour, int pixels, QFont::Weight weight = QFont::Normal);

} // namespace cenote::widgets
