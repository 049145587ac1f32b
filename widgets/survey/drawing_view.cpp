#include "widgets/survey/drawing_view.h"

#include "widgets/controls/theme.h"

namespace cenote::widgets {

void paintDrawing(QPainter& painter, const QRectF& place, const survey::Drawing& drawing) {
    const Eigen::Vector2d size = drawing.bounds.sizes();
    const double scale = std::min(place.width() / size.x(), place.height() / size.y());
    const auto pixelOf = [&](const Eigen::Vector2d& at) {
        const Eigen::Vector2d offset = (at - drawing.bounds.center()) * scale;
        return place.center() + QPointF(offset.x(), -offset.y());
    };
    const auto takeUp = [&](survey::Drawing::Pen pen) {
        const auto& style = survey::Drawing::kPens.at(static_cast<std::size_t>(pen));
        painter.setPen(QPen(QColor(style.rgb), 3.5 * style.millimetres, Qt::SolidLine, Qt::RoundCap));
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [pen, from, to] : drawing.lines) {
        takeUp(pen);
        painter.drawLine(pixelOf(from), pixelOf(to));
    }
    painter.setFont(fontOf(std::max(qRound(drawing.letterHeight * scale), 1)));
    for (const auto& [pen, start, text] : drawing.labels) {
        takeUp(pen);
        painter.drawText(pixelOf(start), QString::fromStdString(text).simplified());
    }
    painter.restore();
}

DrawingView::DrawingView(survey::Drawing drawing) : drawing_(std::move(drawing)) {
    setAccessibleName(QString::fromStdString(drawing_.title));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(560, 440);
}

void DrawingView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), Qt::white);
    paintDrawing(painter, rect(), drawing_);
}

} // namespace cenote::widgets
