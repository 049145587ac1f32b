#include "widgets/panels/timeline.h"

#include <QMouseEvent>

#include "widgets/controls/icons.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/parts.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {
namespace {

constexpr double kInset = 9;
constexpr double kRail = 22;
constexpr double kSecondsPerKey = 10;

} // namespace

Timeline::Timeline() {
    setAccessibleName(tr("Timeline"));
    setAccessibleDescription(tr("Left and right move by ten seconds."));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setMinimumSize(160, 40);
}

void Timeline::present(const Times& times) {
    times_ = times;
    update();
}

void Timeline::setEntries(std::vector<Entry> entries) {
    entries_ = std::move(entries);
    std::erase_if(entries_, [](const Entry& entry) { return entry.kind == Entry::Kind::Note; });
    update();
}

void Timeline::setPointed(std::optional<double> time) {
    pointed_ = time;
    update();
}

double Timeline::pixelOf(double time) const {
    return kInset + std::clamp(time / std::max(times_.duration, 1e-6), 0.0, 1.0) * (width() - 2 * kInset);
}

double Timeline::timeAt(double pixel) const {
    return std::clamp((pixel - kInset) / (width() - 2 * kInset), 0.0, 1.0) * times_.duration;
}

const Entry* Timeline::entryAt(QPointF pixel) const {
    const auto distance = [&](const Entry& entry) { return std::abs(pixelOf(entry.time) - pixel.x()); };
    const auto nearest = std::ranges::min_element(entries_, {}, distance);
    const bool onRail = std::abs(pixel.y() - kRail) < 5;
    return nearest != entries_.end() && distance(*nearest) < 7 && !onRail ? &*nearest : nullptr;
}

void Timeline::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [until, colour] :
         {std::pair(times_.duration, theme().border), std::pair(times_.played, theme().faint),
          std::pair(times_.now, theme().accent)}) {
        painter.setPen(QPen(colour, 5, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(QLineF(kInset, kRail, pixelOf(until), kRail));
    }
    paintEntries(painter);
    if (pointed_) {
        painter.fillRect(QRectF(pixelOf(*pointed_) - 0.5, kRail - 8, 1, 16), theme().text);
    }
    if (times_.seeking) {
        painter.setPen(QPen(theme().text, 1.5));
        painter.setBrush(theme().panel);
        painter.drawEllipse(QPointF(pixelOf(*times_.seeking), kRail), 6, 6);
    }
    painter.setPen(QPen(hasFocus() ? theme().accent : theme().panel, 2));
    painter.setBrush(theme().text);
    painter.drawEllipse(QPointF(pixelOf(times_.now), kRail), 7, 7);
}

void Timeline::paintEntries(QPainter& painter) const {
    constexpr double kSign = 13;
    // Where signs would overlap, marks go before alarms, and those before the rest.
    std::vector<Entry> ranked = entries_;
    std::ranges::stable_sort(ranked, std::greater(), &Entry::kind);
    std::vector<double> taken;
    for (const Entry& entry : ranked) {
        const double left = pixelOf(entry.time);
        const QColor colour = theme().of(entry.tone());
        const bool dropout = entry.kind == Entry::Kind::Dropout;
        if (entry.isAlarm()) {
            const double length = std::max(pixelOf(entry.until.value_or(times_.played)) - left, 2.0);
            painter.fillRect(QRectF(left, dropout ? kRail + 6 : kRail - 7, length, dropout ? 5 : 2.5), colour);
        }
        if (!dropout && std::ranges::none_of(taken, [&](double other) { return std::abs(other - left) < kSign; })) {
            taken.push_back(left);
            paintIcon(painter, {left - (entry.kind == Entry::Kind::Mark ? 3.5 : kSign / 2), 1, kSign, kSign},
                      entry.icon(), colour);
        }
    }
}

void Timeline::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        const Entry* entry = entryAt(event->position());
        emit seekAsked(entry != nullptr ? entry->time : timeAt(event->position().x()));
    }
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    const double time = timeAt(event->position().x());
    if (event->buttons().testFlag(Qt::LeftButton)) {
        emit seekAsked(time);
    }
    const Entry* entry = entryAt(event->position());
    setToolTip(plainToolTip(entry != nullptr ? clockText(entry->time) + ' ' + entry->text : clockText(time)));
    emit pointed(time);
}

void Timeline::keyPressEvent(QKeyEvent* event) {
    const double from = times_.seeking.value_or(times_.now);
    if (event->key() == Qt::Key_Left) {
        emit seekAsked(from - kSecondsPerKey);
    } else if (event->key() == Qt::Key_Right) {
        emit seekAsked(from + kSecondsPerKey);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void Timeline::leaveEvent(QEvent* /*event*/) {
    emit pointed(std::nullopt);
}

} // namespace cenote::widgets
