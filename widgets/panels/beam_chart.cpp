#include "widgets/panels/beam_chart.h"

#include <QMouseEvent>

#include "core/foundation/round_step.h"
#include "render/viewpoint.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/theme.h"

namespace cenote::widgets {

using navigation::BeamHealth;
using navigation::BeamView;

BeamChart::BeamChart() {
    setAccessibleName(tr("Sonar beams"));
    setToolTip(
        tr("Each beam's range. Below it: a dot for a healthy beam, a cross for a dead one, and a triangle for one "
           "that disagrees with the map."));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(200, 110);
}

void BeamChart::present(const std::vector<dive::PencilBeam>& array, const std::vector<BeamView>& ping, Units units) {
    beams_.clear();
    for (const dive::PencilBeam& beam : array) {
        const auto latest = std::ranges::find(ping, std::optional(beam.id), &BeamView::id);
        beams_.push_back(latest != ping.end() ? *latest : BeamView{.id = beam.id});
    }
    units_ = units;
    select(selected_);
}

void BeamChart::select(int index) {
    selected_ = index < count() ? index : -1;
    setAccessibleDescription(summary());
    update();
}

QString BeamChart::summary() const {
    if (selected_ < 0) {
        const auto having = [&](auto state, auto field) { return std::ranges::count(beams_, state, field); };
        return tr("%1 of %2 echo · %3 dead · %4 suspect")
            .arg(count() - having(BeamView::Outcome::Silent, &BeamView::outcome))
            .arg(count())
            .arg(having(BeamHealth::Dead, &BeamView::health))
            .arg(having(BeamHealth::Lying, &BeamView::health));
    }
    const BeamView& beam = beams_[selected_];
    const QStringList outcomes{tr("no echo"), units_.text(beam.range),
                               tr("surface at %1").arg(units_.text(beam.range))};
    const QStringList healths{tr("healthy"), tr("dead"), tr("suspect")};
    return tr("Beam %1 · %2 · %3")
        .arg(static_cast<int>(*beam.id))
        .arg(outcomes.at(static_cast<int>(beam.outcome)), healths.at(static_cast<int>(beam.health)));
}

void BeamChart::paintEvent(QPaintEvent* /*event*/) {
    double longest = 1;
    for (const BeamView& beam : beams_) {
        longest = std::max(longest, beam.outcome == BeamView::Outcome::Silent ? 0 : beam.range);
    }
    const double step = roundStep(longest / units_.scale() / 2) * units_.scale();
    const int lines = static_cast<int>(std::ceil(longest / step));

    QPainter painter(this);
    setInk(painter, theme().muted, 11);
    for (int line = 0; line <= lines; ++line) {
        const double level = std::round(chart().bottom() - chart().height() * line / lines);
        painter.fillRect(QRectF(chart().left(), level, chart().width(), 1), theme().border);
        paintText(painter, {chart().left() - 6, level}, Qt::AlignRight | Qt::AlignVCenter,
                  units_.roundText(line * step));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (int index = 0; index < count(); ++index) {
        paintBar(painter, index, lines * step);
    }
    setInk(painter, selected_ < 0 ? theme().muted : theme().text, 12);
    paintText(painter, {12, height() - 15.0}, Qt::AlignLeft | Qt::AlignVCenter, summary());
}

void BeamChart::paintBar(QPainter& painter, int index, double reach) const {
    const BeamView& beam = beams_[index];
    const double pitch = chart().width() / count();
    const QPointF foot(chart().left() + (index + 0.5) * pitch, chart().bottom());
    const std::array inks{beam.outcome == BeamView::Outcome::Wall ? theme().accent : theme().faint, theme().danger,
                          theme().caution};
    const QColor ink = index == selected_ ? theme().text : inks.at(static_cast<std::size_t>(beam.health));
    if (beam.outcome != BeamView::Outcome::Silent) {
        const double height = beam.range / reach * chart().height();
        painter.fillRect(QRectF(foot.x() - 0.36 * pitch, foot.y() - height, 0.72 * pitch, height), ink);
    }
    const QPointF sign = foot + QPointF(0, 9);
    painter.setPen(QPen(ink, 1.4));
    painter.setBrush(ink);
    if (beam.health == BeamHealth::Dead) {
        painter.drawLine(sign - QPointF(3, 3), sign + QPointF(3, 3));
        painter.drawLine(sign - QPointF(3, -3), sign + QPointF(3, -3));
    } else if (beam.health == BeamHealth::Lying) {
        painter.drawPolygon(QPolygonF({{0, -3}, {3, 3}, {-3, 3}}).translated(sign));
    } else {
        painter.drawEllipse(sign, 0.5, 0.5);
    }
}

void BeamChart::mouseMoveEvent(QMouseEvent* event) {
    select(static_cast<int>(std::floor((event->position().x() - chart().left()) / chart().width() * count())));
}

void BeamChart::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        select(std::max(selected_, -1) + (event->key() == Qt::Key_Left ? -1 : 1));
    } else {
        QWidget::keyPressEvent(event);
    }
}

void BeamChart::leaveEvent(QEvent* /*event*/) {
    select(-1);
}

} // namespace cenote::widgets
