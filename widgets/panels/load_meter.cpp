#include "widgets/panels/load_meter.h"

#include "widgets/controls/lettering.h"
#include "widgets/controls/theme.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {
namespace {

double totalMs(const navigation::FilterLoad& load) {
    return load.predictMs + load.weighMs + load.resampleMs + load.updateMs;
}

QString millisecondsText(double milliseconds) {
    return Units().text(milliseconds, milliseconds < 9.95 ? 1 : 0, "ms");
}

} // namespace

LoadMeter::LoadMeter() {
    setAccessibleName(tr("Filter load"));
    setToolTip(
        tr("The latest ping. The effective count is the number of particles that carry real weight. "
           "Memory counts the maps that a replay keeps for seeking; the limit does not."));
    setFixedHeight(88);
}

void LoadMeter::present(const navigation::FilterLoad& load) {
    load_ = load;
    QStringList spoken;
    for (const auto& [caption, figures] : totals()) {
        spoken.append(caption + ' ' + figures);
    }
    setAccessibleDescription(spoken.join(", "));
    update();
}

std::array<std::pair<QString, QString>, 4> LoadMeter::totals() const {
    return {{{tr("Weighed"), fixedText(load_.weighed, 0)},
             {tr("Effective"), fixedText(load_.effectiveCount, 0)},
             {tr("Ping"), millisecondsText(totalMs(load_))},
             {tr("Memory"), Units().text(static_cast<double>(load_.mapBytes) / (1 << 20), 0, "MB")}}};
}

void LoadMeter::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    double left = 0;
    for (const auto& [caption, figures] : totals()) {
        setInk(painter, theme().muted, 11);
        painter.drawText(QPointF(left, 13), caption);
        setInk(painter, theme().text, 15, QFont::DemiBold);
        paintFigures(painter, {left, 32}, figures);
        left += width() / 4.0;
    }
    paintSteps(painter);
}

void LoadMeter::paintSteps(QPainter& painter) const {
    struct Step {
        QString name;
        double milliseconds;
        QColor colour;
    };
    const std::array<Step, 4> steps{{{tr("Predict"), load_.predictMs, QColor(0x8f7bf0)},
                                     {tr("Weigh"), load_.weighMs, QColor(0x2db5aa)},
                                     {tr("Resample"), load_.resampleMs, QColor(0xe9a23b)},
                                     {tr("Update"), load_.updateMs, QColor(0x3d8bfd)}}};
    QRectF bar(0, 42, width(), 6);
    painter.fillRect(bar, theme().raised);
    int index = 0;
    for (const Step& step : steps) {
        bar.setWidth(width() * step.milliseconds / std::max(totalMs(load_), 1e-9));
        painter.fillRect(bar, step.colour);
        bar.moveLeft(bar.right());

        const QPointF key(index % 2 * width() / 2.0, index < 2 ? 66 : 83);
        ++index;
        painter.fillRect(QRectF(key - QPointF(0, 8), QSizeF(8, 8)), step.colour);
        setInk(painter, theme().muted, 11);
        painter.drawText(key + QPointF(13, 0), step.name);
        painter.setPen(theme().text);
        const QString figures = millisecondsText(step.milliseconds);
        paintFigures(painter, key + QPointF(width() / 2.0 - 14 - figuresWidth(painter.font(), figures), 0), figures);
    }
}

} // namespace cenote::widgets
