#include "widgets/panels/plot_view.h"

#include <QMouseEvent>

#include "render/sketch.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/theme.h"
#include "widgets/panels/trace.h"

namespace cenote::widgets {
namespace {

constexpr double kShortestSpan = 10;
constexpr double kOldestValue = 2;

double clockStep(double atLeast) {
    for (const double step : {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800}) {
        if (step >= atLeast) {
            return step;
        }
    }
    return std::ceil(atLeast / 3600) * 3600;
}

int decimalsFor(double value) {
    return static_cast<int>(std::abs(value) < 10) + static_cast<int>(std::abs(value) < 1000);
}

} // namespace

PlotView::PlotView(std::vector<Channel> channels) : channels_(std::move(channels)) {
    setAccessibleName(tr("Plots"));
    setAccessibleDescription(tr("Left and right move the cursor, Enter goes there, and plus and minus zoom."));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
}

void PlotView::setShown(std::size_t channel, bool shown) {
    channels_.at(channel).shown = shown;
    setMinimumSize(260, 20 + 38 * static_cast<int>(std::ranges::count(channels_, true, &Channel::shown)));
    update();
}

void PlotView::clear() {
    times_.clear();
    positions_.clear();
    for (Channel& channel : channels_) {
        channel.values.clear();
    }
}

void PlotView::append(double time, const WorldVector& position, std::span<const std::optional<double>> values) {
    times_.push_back(time);
    positions_.push_back(position);
    for (std::size_t index = 0; index < channels_.size(); ++index) {
        channels_[index].values.push_back(values[index].value_or(std::nan("")));
    }
}

void PlotView::present(double now, double duration, Units units) {
    const bool moved = std::exchange(now_, now) != now;
    duration_ = std::max(duration, 1.0);
    units_ = units;
    from_ = std::clamp(moved ? std::clamp(from_, now - 0.9 * span(), now) : from_, 0.0, duration_ - span());
    update();
}

double PlotView::timeAt(double pixel) const {
    return from_ + std::clamp((pixel - field().left()) / field().width(), 0.0, 1.0) * span();
}

std::size_t PlotView::samplesBy(double time) const {
    return std::ranges::upper_bound(times_, time) - times_.begin();
}

std::optional<std::size_t> PlotView::cursorSample() const {
    const double time = cursor_.value_or(now_);
    const std::size_t count = samplesBy(time);
    return count > 0 && time - times_[count - 1] <= kOldestValue ? std::optional(count - 1) : std::nullopt;
}

QString PlotView::valueText(const Channel& channel) const {
    const std::optional<std::size_t> sample = cursorSample();
    if (!sample || std::isnan(channel.values[*sample])) {
        return "–";
    }
    const double value = channel.values[*sample];
    return units_.text(value, channel.unit.empty() ? 0 : decimalsFor(value), channel.unit);
}

void PlotView::point(std::optional<double> time) {
    cursor_ = time;
    const std::optional<std::size_t> sample = time ? cursorSample() : std::nullopt;
    update();
    emit pointed(time, sample ? std::optional(positions_[*sample]) : std::nullopt);
}

void PlotView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const auto lanes = static_cast<double>(std::ranges::count(channels_, true, &Channel::shown));
    if (lanes == 0) {
        setInk(painter, theme().muted, 13);
        painter.drawText(rect(), Qt::AlignCenter, tr("Choose channels to plot"));
        return;
    }
    painter.fillRect(field(), theme().well);
    paintAxis(painter);
    QRectF lane = field();
    lane.setHeight(lane.height() / lanes);
    for (const Channel& channel : channels_) {
        if (channel.shown) {
            paintLane(painter, channel, lane);
            lane.moveTop(lane.bottom());
        }
    }
    painter.setClipRect(field());
    painter.fillRect(QRectF(pixelOf(now_) - 0.5, 0, 1, height()), theme().text);
    if (cursor_) {
        painter.setPen(QPen(theme().text, 1, Qt::DashLine));
        painter.drawLine(QLineF(pixelOf(*cursor_), 0, pixelOf(*cursor_), height()));
    }
}

void PlotView::paintAxis(QPainter& painter) const {
    const double step = clockStep(span() * 70 / field().width());
    setInk(painter, hasFocus() ? theme().text : theme().muted, 10);
    for (auto tick = static_cast<qint64>(std::ceil(from_ / step)); static_cast<double>(tick) * step <= from_ + span();
         ++tick) {
        const double time = static_cast<double>(tick) * step;
        painter.fillRect(QRectF(pixelOf(time), field().top(), 1, field().height()), render::faded(theme().border, 0.5));
        paintText(painter, {pixelOf(time), field().bottom() + 9}, Qt::AlignCenter, clockText(time));
    }
    if (cursor_) {
        setInk(painter, theme().accent, 10, QFont::DemiBold);
        paintText(painter, {12, field().bottom() + 9}, Qt::AlignLeft | Qt::AlignVCenter,
                  tr("at %1").arg(clockText(*cursor_)));
    }
}

void PlotView::paintLane(QPainter& painter, const Channel& channel, const QRectF& lane) const {
    setInk(painter, theme().muted, 11);
    painter.drawText(QPointF(12, lane.center().y() - 5),
                     painter.fontMetrics().elidedText(channel.label, Qt::ElideRight, 100));
    setInk(painter, cursor_ ? theme().accent : theme().text, 14, QFont::DemiBold);
    paintFigures(painter, {12, lane.center().y() + 12}, valueText(channel));
    painter.fillRect(QRectF(lane.left(), lane.bottom() - 1, lane.width(), 2), theme().panel);

    const std::size_t first = std::max<std::size_t>(samplesBy(from_), 1) - 1;
    const std::size_t end = std::min(samplesBy(from_ + span()) + 1, times_.size());
    double least = std::nan("");
    double most = least;
    for (std::size_t index = first; index < end; ++index) {
        least = std::fmin(least, channel.values[index]);
        most = std::fmax(most, channel.values[index]);
    }
    if (std::isnan(least)) {
        return;
    }
    most = std::max({most, least + 0.1, channel.limit.value_or(most)});
    const auto [top, bottom] = channel.downward ? std::pair(least, most) : std::pair(most, least);
    const QRectF inside = lane.adjusted(0, 5, 0, -6);
    setInk(painter, theme().muted, 10);
    for (const auto& [value, level] : {std::pair(top, inside.top() + 1), std::pair(bottom, inside.bottom() - 1)}) {
        paintText(painter, {lane.right() + 5, level}, Qt::AlignLeft | Qt::AlignVCenter,
                  fixedText(value / units_.scale(channel.unit), decimalsFor(10 * (most - least))));
    }

    painter.save();
    painter.setClipRect(lane);
    painter.setRenderHint(QPainter::Antialiasing);
    const auto levelOf = [&, top = top, bottom = bottom](double value) {
        return inside.top() + (value - top) / (bottom - top) * inside.height();
    };
    if (channel.limit) {
        painter.setPen(QPen(theme().caution, 1, Qt::DashLine));
        painter.drawLine(QLineF(lane.left(), levelOf(*channel.limit), lane.right(), levelOf(*channel.limit)));
    }
    Trace trace(painter, 1.5);
    for (std::size_t index = first; index < end; ++index) {
        trace.add({std::clamp(pixelOf(times_[index]), -1e4, 1e4), levelOf(channel.values[index])},
                  times_[index] <= now_ ? theme().accent : theme().faint);
    }
    trace.finish();
    painter.restore();
}

void PlotView::zoom(double factor, double about) {
    const double before = span();
    zoomedSpan_ = std::max(before / factor, kShortestSpan);
    from_ = std::clamp(about - (about - from_) * span() / before, 0.0, duration_ - span());
    if (zoomedSpan_ >= duration_) {
        zoomedSpan_ = std::numeric_limits<double>::infinity();
    }
    update();
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && field().contains(event->position())) {
        emit seekAsked(timeAt(event->position().x()));
    }
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    point(field().contains(event->position()) ? std::optional(timeAt(event->position().x())) : std::nullopt);
}

void PlotView::wheelEvent(QWheelEvent* event) {
    zoom(std::pow(1.3, event->angleDelta().y() / 120.0), timeAt(event->position().x()));
}

void PlotView::keyPressEvent(QKeyEvent* event) {
    const double time = cursor_.value_or(now_);
    const int key = event->key();
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        point(std::clamp(time + span() / (key == Qt::Key_Left ? -100 : 100), from_, from_ + span()));
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        zoom(key == Qt::Key_Minus ? 0.5 : 2, time);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        point(std::nullopt);
        emit seekAsked(time);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void PlotView::focusOutEvent(QFocusEvent* /*event*/) {
    point(std::nullopt);
}

void PlotView::leaveEvent(QEvent* /*event*/) {
    point(std::nullopt);
}

} // namespace cenote::widgets
