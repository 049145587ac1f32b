#include "widgets/plan/plan_gestures.h"

#include <QMouseEvent>

#include "render/picking.h"
#include "widgets/plan/course_painting.h"

namespace cenote::widgets {
namespace {

constexpr Angle kSideOn = degrees(10);

} // namespace

PlanGestures::PlanGestures(SceneView& view) : view_(view) {
    view.installEventFilter(this);
}

std::optional<WorldVector> PlanGestures::placeAt(QPointF pixel, const WorldVector& reference) const {
    const render::Ray ray = viewpoint().rayThrough(pixel);
    if (std::abs(viewpoint().dip.radians()) > kSideOn.radians()) {
        return render::pickLevel(reference.z(), ray);
    }
    const WorldVector ahead = directionOf<WorldFrame>(viewpoint().heading);
    const double range = ahead.dot(reference - ray.origin) / ahead.dot(ray.direction);
    return viewpoint().parallel || range > 1 ? std::optional(ray.origin + ray.direction * range) : std::nullopt;
}

std::optional<std::size_t> PlanGestures::stepAt(QPointF pixel) const {
    const Course& course = view_.annotations().course;
    if (!course.editing || !view_.look().shows(render::Layer::Plan)) {
        return std::nullopt;
    }
    std::optional<std::size_t> found;
    for (std::size_t step = 0; step < course.plan->steps.size(); ++step) {
        const std::optional<WorldVector> place = course.markerOf(step);
        const std::optional<QPointF> at = place ? viewpoint().project(*place) : std::nullopt;
        // Of markers in one place, the selected one is on top, and then the first.
        if (at && QLineF(*at, pixel).length() <= kMarkerRadius + 2 && (!found || step == course.selected)) {
            found = step;
        }
    }
    return found;
}

bool PlanGestures::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        return press(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseMove:
        return move(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseButtonRelease:
        return release(*static_cast<QMouseEvent*>(event));
    case QEvent::KeyPress:
        if (static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
            emit escaped();
        }
        return false;
    default:
        return false;
    }
}

bool PlanGestures::press(const QMouseEvent& event) {
    grip_.reset();
    dragging_ = false;
    doubled_ = event.type() == QEvent::MouseButtonDblClick;
    pressed_ = view_.annotations().placing ? std::nullopt : std::optional(event.position());
    const std::optional<std::size_t> step = pressed_ ? stepAt(*pressed_) : std::nullopt;
    if (step && event.button() == Qt::LeftButton) {
        if (const std::optional<WorldVector> handle = view_.annotations().course.handleOf(*step)) {
            grip_ = {*step, *handle};
        }
    }
    // While a place is being asked for, a click on a marker is an answer like any other.
    if (step && view_.annotations().prompt.isEmpty()) {
        emit stepPressed(*step);
    }
    return false;
}

bool PlanGestures::move(const QMouseEvent& event) {
    if (!pressed_ || event.buttons() == Qt::NoButton) {
        return false;
    }
    const QPointF moved = event.position() - *pressed_;
    if (!dragging_ && QLineF({}, moved).length() <= kShakyPixels) {
        return true;
    }
    const bool first = !std::exchange(dragging_, true);
    if (!grip_) {
        return false;
    }
    view_.holdCamera();
    const WorldVector& start = grip_->place;
    const std::optional<WorldVector> place =
        event.modifiers().testFlag(Qt::ShiftModifier)
            ? start + WorldVector(0, 0, moved.y() * viewpoint().metresPerPixel(start))
            : placeAt(viewpoint().project(start).value_or(*pressed_) + moved, start);
    emit stepDragged(grip_->step, place.value_or(view_.annotations().course.handleOf(grip_->step).value_or(start)),
                     first);
    return true;
}

bool PlanGestures::release(const QMouseEvent& event) {
    grip_.reset();
    if (std::exchange(pressed_, std::nullopt) && !dragging_ && !doubled_) {
        if (event.button() == Qt::LeftButton) {
            emit clicked(event.position());
        } else if (event.button() == Qt::RightButton) {
            emit menuAsked(event.position());
        }
    }
    return false;
}

} // namespace cenote::widgets
