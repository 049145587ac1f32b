#include "widgets/controls/lettering.h"

namespace cenote::widgets {
namespace {

double cellWidth(const QFontMetricsF& metrics, QChar letter) {
    return metrics.horizontalAdvance(letter.isDigit() ? QChar('0') : letter);
}

} // namespace

double figuresWidth(const QFont& font, const QString& text) {
    const QFontMetricsF metrics(font);
    double width = 0;
    for (const QChar letter : text) {
        width += cellWidth(metrics, letter);
    }
    return width;
}

double paintFigures(QPainter& painter, QPointF start, const QString& text) {
    const QFontMetricsF metrics(painter.font());
    double width = 0;
    for (const QChar letter : text) {
        const double cell = cellWidth(metrics, letter);
        painter.drawText(start + QPointF(width + (cell - metrics.horizontalAdvance(letter)) / 2, 0), letter);
        width += cell;
    }
    return width;
}

void paintText(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text) {
    painter.drawText(QRectF(anchor, QSizeF(0, 0)), static_cast<int>(alignment) | Qt::TextDontClip | Qt::TextSingleLine,
                     text);
}

void setInk(QPainter& painter, const QColor& colour, int pixels, QFont::Weight weight) {
    painter.setPen(colour);
    painter.setFont(fontOf(pixels, weight));
}

} // namespace cenote::widgets
