#include "widgets/plan/depth_profile.h"

#include <QMouseEvent>

#include "core/foundation/round_step.h"
#include "render/sketch.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/parts.h"
#include "widgets/plan/course_painting.h"
#include "widgets/view/annotations.h"

namespace cenote::widgets {

DepthProfile::DepthProfile() {
    describe(
        *this, tr("Depth profile"),
        tr("The plan's depth along its way, with the mapped rock above and below. Drag a disc to change its depth."));
    setMinimumSize(200, 76);
}

void DepthProfile::present(const Course& course, const render::Look& look) {
    course_ = course;
    look_ = look;
    legs_.clear();
    double along = 0;
    double deepest = 1;
    for (const control::Leg& leg : course.layout->legs) {
        QPolygonF& line = legs_.emplace_back();
        for (std::size_t point = 0; point < leg.path.size(); ++point) {
            along += point > 0 ? (leg.path[point] - leg.path[point - 1]).norm() : 0;
            deepest = std::max(deepest, leg.path[point].z());
            line.append({along, leg.path[point].z()});
        }
    }
    // A floor far below would flatten the plan to a line.
    double bottom = deepest;
    for (const PlanLayout::Sounding& sounding : course.layout->soundings) {
        bottom = std::max(bottom, std::min(sounding.floor.value_or(0), 2 * deepest + 5));
    }
    // The scale stays still under a drag.
    span_ = {std::max(along, 1.0), grip_ ? span_.height() : 1.12 * bottom};
    update();
}

QRectF DepthProfile::plot() const {
    return QRectF(rect()).adjusted(56, 12, -20, -20);
}

QPointF DepthProfile::toPixel(QPointF point) const {
    return plot().topLeft() +
           QPointF(point.x() / span_.width() * plot().width(), point.y() / span_.height() * plot().height());
}

void DepthProfile::paintAxes(QPainter& painter) const {
    const Units units = unitsOf(look_);
    const auto ticks = [&](double span, double most, const std::function<void(double)>& draw) {
        const double step = roundStep(2 * span / units.scale() / std::max(most, 2.0)) * units.scale();
        for (int tick = 0; tick * step <= span; ++tick) {
            draw(tick * step);
        }
    };
    setInk(painter, theme().muted, 11);
    ticks(span_.height(), plot().height() / 18, [&](double depth) {
        const QPointF left = toPixel({0, depth});
        painter.fillRect(QRectF(left, QSizeF(plot().width(), 1)), theme().border);
        paintText(painter, left - QPointF(12, 0), Qt::AlignRight | Qt::AlignVCenter, units.roundText(depth));
    });
    ticks(span_.width(), plot().width() / 70, [&](double along) {
        paintText(painter, toPixel({along, span_.height()}) + QPointF(0, 3), Qt::AlignHCenter | Qt::AlignTop,
                  units.roundText(along));
    });
}

void DepthProfile::paintRock(QPainter& painter) const {
    const std::vector<PlanLayout::Sounding>& soundings = course_.layout->soundings;
    const double half = span_.width() / static_cast<double>(2 * std::max<std::size_t>(soundings.size(), 1));
    const auto fill = [&](double along, double top, double bottom) {
        const QRectF column(toPixel({along - half, top}).toPoint(), toPixel({along + half, bottom}).toPoint());
        painter.fillRect(column & plot(), render::faded(theme().faint, 0.55));
    };
    for (const auto& [along, ceiling, floor] : soundings) {
        if (ceiling > 0) {
            fill(along, 0, *ceiling);
        }
        if (floor && *floor < span_.height()) {
            fill(along, *floor, span_.height());
        }
    }
}

void DepthProfile::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme().panel);
    if (legs_.empty()) {
        setInk(painter, theme().muted, 13);
        painter.drawText(rect(), Qt::AlignCenter, tr("The plan's depths will be drawn here."));
        return;
    }
    painter.fillRect(plot(), theme().well);
    paintAxes(painter);
    paintRock(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t step = 0; step < legs_.size(); ++step) {
        QPolygonF line = legs_[step];
        std::ranges::transform(line, line.begin(), [this](QPointF point) { return toPixel(point); });
        painter.setPen(legPen(look_, course_.layout->legs[step]));
        painter.drawPolyline(line);
    }
    const std::size_t steps = std::min(legs_.size(), course_.plan->steps.size());
    double taken = -kMarkerRadius;
    for (std::size_t step = 0; step < steps; ++step) {
        if (const QPointF end = toPixel(legs_[step].back()); end.x() > taken + 2 * kMarkerRadius) {
            paintMarker(painter, look_, end, step, course_);
            taken = end.x();
        }
    }
    if (course_.selected && *course_.selected < steps) {
        paintMarker(painter, look_, toPixel(legs_[*course_.selected].back()), *course_.selected, course_);
    }
}

void DepthProfile::mousePressEvent(QMouseEvent* event) {
    const QPointF pointer = event->position();
    const auto onMarker = [&](std::size_t step) {
        return QLineF(toPixel(legs_[step].back()), pointer).length() <= kMarkerRadius + 2;
    };
    const std::size_t steps = std::min(legs_.size(), course_.plan->steps.size());
    // The selected step's marker is on top of any other.
    std::size_t step = course_.selected.value_or(steps);
    if (step >= steps || !onMarker(step)) {
        step = 0;
        while (step < steps && toPixel(legs_[step].back()).x() + kMarkerRadius < pointer.x()) {
            ++step;
        }
    }
    if (step < steps && event->button() == Qt::LeftButton) {
        if (const std::optional<WorldVector> handle = course_.handleOf(step); handle && onMarker(step)) {
            grip_ = {step, *handle, pointer.y()};
        }
        emit stepChosen(step);
    }
}

void DepthProfile::mouseMoveEvent(QMouseEvent* event) {
    if (!grip_) {
        return;
    }
    if (const double down = event->position().y() - grip_->pressedAt; grip_->moved || std::abs(down) > kShakyPixels) {
        const bool first = !std::exchange(grip_->moved, true);
        emit stepDragged(grip_->step, grip_->place + WorldVector(0, 0, down / plot().height() * span_.height()), first);
    }
}

void DepthProfile::mouseReleaseEvent(QMouseEvent* /*event*/) {
    grip_.reset();
    present(course_, look_);
}

} // namespace cenote::widgets
