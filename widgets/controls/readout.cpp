#include "widgets/controls/readout.h"

#include "widgets/controls/icons.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

constexpr int kFigurePixels = 28;
constexpr int kUnitPixels = 14;
constexpr double kBaseline = 44;

} // namespace

Readout::Readout(const QString& caption, const QString& help, const Value& widest) {
    describe(*this, caption, help);
    const double width = figuresWidth(fontOf(kFigurePixels, QFont::DemiBold), widest.figures) +
                         figuresWidth(fontOf(kUnitPixels), widest.unit);
    setMinimumWidth(qRound(width) + 8);
    setMaximumWidth(minimumWidth() + 60);
    setFixedHeight(50);
}

void Readout::setValue(const Value& value) {
    if (std::exchange(value_, value) != value) {
        setAccessibleDescription(value.stale ? tr("Stale") : value.figures + ' ' + value.unit);
        update();
    }
}

void Readout::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool known = !value_.figures.isEmpty();
    const QColor ink = value_.stale || !known ? theme().faint : theme().of(value_.tone);

    setInk(painter, value_.stale ? theme().caution : theme().muted, 11, QFont::DemiBold);
    const QString caption = accessibleName().toUpper();
    painter.drawText(QPointF(0, 14), caption);
    if (const QString icon = value_.stale ? "clock" : value_.icon; !icon.isEmpty()) {
        const QRectF place(painter.fontMetrics().horizontalAdvance(caption) + 4, 2, 16, 16);
        paintIcon(painter, place, icon, value_.stale ? theme().caution : ink);
    }

    // A number too long for its place shrinks: a clipped one would read as another.
    const QString figures = known ? value_.figures : QString("–");
    const double room = width() - 4 - figuresWidth(fontOf(kUnitPixels), value_.unit);
    const double fit = std::min(1.0, room / figuresWidth(fontOf(kFigurePixels, QFont::DemiBold), figures));
    setInk(painter, ink, std::max(static_cast<int>(kFigurePixels * fit), 8), QFont::DemiBold);
    const double end = paintFigures(painter, {0, kBaseline}, figures);
    if (known && value_.stale) {
        painter.fillRect(QRectF(0, kBaseline - 11, end, 2), theme().muted);
    }
    if (known) {
        setInk(painter, theme().muted, kUnitPixels);
        painter.drawText(QPointF(end + 4, kBaseline), value_.unit);
    }
}

} // namespace cenote::widgets
