#include "widgets/view/scene_view.h"

#include <QMouseEvent>

#include "render/picking.h"
#include "widgets/controls/lettering.h"
#include "widgets/plan/course_painting.h"

namespace cenote::widgets {
namespace {

constexpr int kSteeringMs = 300;
constexpr double kZoomPerNotch = 1.2;
constexpr double kPixelsPerKey = 30;
constexpr double kShortestHeadingDrag = 12;

} // namespace

SceneView::SceneView() {
    setAccessibleName(tr("3D view"));
    setAccessibleDescription(tr("Arrow keys turn the view, and with Shift move it. Plus and minus zoom."));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(360, 240);
    connect(&renderer_, &render::RenderThread::drawn, this, &SceneView::takePicture);
    connect(&renderer_, &render::RenderThread::failed, this, [this](const QString& reason) {
        failure_ = reason;
        update();
        emit failed(reason);
    });
}

void SceneView::setContent(render::Content content) {
    content_ = std::move(content);
    camera_.setFlatScene(content_.slab);
    camera_.setVehicle(content_.snapshot->estimate.pose);
    redraw();
}

void SceneView::setLook(const render::Look& look) {
    look_ = look;
    redraw();
}

void SceneView::setPins(std::vector<Pin> pins) {
    annotations_.pins = std::move(pins);
    update();
}

void SceneView::setCourse(const Course& course) {
    const Course before = std::exchange(annotations_.course, course);
    if (before.layout != course.layout || before.editing != course.editing) {
        refit();
    }
    update();
}

void SceneView::setPilot(const std::optional<control::Status>& pilot) {
    annotations_.pilot = pilot;
    update();
}

void SceneView::setPrompt(const QString& text) {
    annotations_.prompt = text;
    setCursor(text.isEmpty() && !annotations_.placing ? Qt::ArrowCursor : Qt::CrossCursor);
    update();
}

void SceneView::setDrivingHelp(const QString& text) {
    annotations_.driving = text;
    update();
}

void SceneView::setPointed(const std::optional<WorldVector>& place) {
    annotations_.pointed = place;
    update();
}

void SceneView::setCameraMode(render::CameraMode mode) {
    steer([&] { camera_.setMode(mode); });
}

void SceneView::fit() {
    steer([&] { camera_.fit(); });
}

void SceneView::setPlacing(bool placing) {
    if (std::exchange(annotations_.placing, placing) != placing) {
        annotations_.headingDrag.reset();
        setCursor(placing ? Qt::CrossCursor : Qt::ArrowCursor);
        setFocus();
        findCursor();
        emit placingChanged(placing);
    }
}

QImage SceneView::exportedPicture() const {
    QImage image(size() * devicePixelRatioF(), QImage::Format_RGB32);
    image.setDevicePixelRatio(devicePixelRatioF());
    QPainter painter(&image);
    paintPicture(painter, {.pins = annotations_.pins, .course = annotations_.course, .pilot = annotations_.pilot});
    return image;
}

void SceneView::redraw() {
    if (isVisible()) {
        const bool steered = sinceSteered_.isValid() && !sinceSteered_.hasExpired(kSteeringMs);
        askedViewpoint_ = camera_.viewpoint();
        renderer_.draw({content_, look_, askedViewpoint_, devicePixelRatioF(), steered});
    }
}

void SceneView::takePicture() {
    refit();
    findCursor();
    emit drawn();
}

void SceneView::refit() {
    std::vector<WorldVector> outline = renderer_.picture().extent.outline;
    if (annotations_.course.editing) {
        // Rounded, as the first leg's start moves with the vehicle.
        for (const control::Leg& leg : annotations_.course.layout->legs) {
            for (const WorldVector& point : leg.path) {
                outline.emplace_back(point.array().floor().matrix() - Eigen::Vector3d::Ones());
                outline.emplace_back(point.array().ceil().matrix() + Eigen::Vector3d::Ones());
            }
        }
    }
    camera_.setOutline(std::move(outline));
    if (camera_.viewpoint() != askedViewpoint_) {
        redraw();
    }
}

void SceneView::steer(const std::function<void()>& move) {
    const render::CameraMode before = camera_.mode();
    move();
    sinceSteered_.start();
    redraw();
    if (camera_.mode() != before) {
        emit cameraModeChanged(camera_.mode());
    }
}

void SceneView::paintPicture(QPainter& painter, const Annotations& annotations) const {
    const render::Picture& picture = renderer_.picture();
    if (picture.image.isNull() || picture.shot.viewpoint.size != size()) {
        painter.fillRect(rect(), look_.background());
    }
    if (picture.image.isNull()) {
        setInk(painter, theme().muted, 15);
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, failure_);
        return;
    }
    painter.drawImage(QRectF({}, picture.shot.viewpoint.size), picture.image);
    painter.setRenderHint(QPainter::Antialiasing);
    paintAnnotations(painter, picture.shot, annotations);
    const render::Look& look = picture.shot.look;
    paintInstruments(painter, picture,
                     look.shows(render::Layer::Plan) ? courseKeys(look, annotations.course, annotations.pilot)
                                                     : std::vector<LegendKey>());
}

void SceneView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintPicture(painter, annotations_);
}

void SceneView::resizeEvent(QResizeEvent* /*event*/) {
    steer([&] { camera_.resize(size()); });
}

void SceneView::showEvent(QShowEvent* /*event*/) {
    redraw();
}

std::optional<WorldVector> SceneView::levelWithVehicle(QPointF pixel) const {
    const render::Shot& shown = renderer_.picture().shot;
    return render::pickLevel(shown.content.snapshot->estimate.pose.position.z(), shown.viewpoint.rayThrough(pixel));
}

void SceneView::findCursor() {
    annotations_.cursor.reset();
    const render::Shot& shown = renderer_.picture().shot;
    if (pointer_ && !look_.shows(render::Layer::Mountings)) {
        if (!annotations_.placing) {
            annotations_.cursor = render::pickWall(shown.content, shown.look, shown.viewpoint.rayThrough(*pointer_));
        }
        annotations_.cursorOnWall = annotations_.cursor.has_value();
        if (!annotations_.cursor && shown.content.vehicle) {
            annotations_.cursor = levelWithVehicle(*pointer_);
        }
    }
    update();
}

void SceneView::place(QPointF from, QPointF to) {
    const std::optional<WorldVector> position = levelWithVehicle(from);
    const std::optional<WorldVector> ahead = levelWithVehicle(to);
    annotations_.headingDrag.reset();
    if (!position) {
        return;
    }
    std::optional<Angle> heading;
    if (ahead && QLineF(from, to).length() >= kShortestHeadingDrag) {
        heading = radians(std::atan2(ahead->y() - position->y(), ahead->x() - position->x()));
    }
    setPlacing(false);
    emit placed(*position, heading);
}

void SceneView::mousePressEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (annotations_.placing && event->button() == Qt::LeftButton) {
        annotations_.headingDrag = QLineF(*pointer_, *pointer_);
    }
}

void SceneView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - pointer_.value_or(event->position());
    pointer_ = event->position();
    if (annotations_.headingDrag) {
        annotations_.headingDrag->setP2(*pointer_);
        update();
    } else if (event->buttons() == Qt::NoButton) {
        findCursor();
    } else if (event->buttons() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier)) {
        steer([&] { camera_.turn(moved); });
    } else {
        steer([&] { camera_.pan(moved); });
    }
}

void SceneView::mouseReleaseEvent(QMouseEvent* event) {
    if (annotations_.headingDrag && event->button() == Qt::LeftButton) {
        place(annotations_.headingDrag->p1(), event->position());
    }
}

void SceneView::wheelEvent(QWheelEvent* event) {
    steer([&] { camera_.zoom(std::pow(kZoomPerNotch, event->angleDelta().y() / 120.0), event->position()); });
}

void SceneView::keyPressEvent(QKeyEvent* event) {
    const auto is = [&](Qt::Key key) { return static_cast<int>(event->key() == key); };
    const QPointF arrow(is(Qt::Key_Left) - is(Qt::Key_Right), is(Qt::Key_Up) - is(Qt::Key_Down));
    const int zoom = is(Qt::Key_Plus) + is(Qt::Key_Equal) - is(Qt::Key_Minus);
    const QPointF centre = QRectF(rect()).center();
    if (!arrow.isNull() && event->modifiers().testFlag(Qt::ShiftModifier)) {
        steer([&] { camera_.pan(arrow * kPixelsPerKey); });
    } else if (!arrow.isNull()) {
        steer([&] { camera_.turn(arrow * kPixelsPerKey); });
    } else if (zoom != 0) {
        steer([&] { camera_.zoom(std::pow(kZoomPerNotch, zoom), centre); });
    } else if (annotations_.placing && event->key() == Qt::Key_Escape) {
        setPlacing(false);
    } else if (annotations_.placing && is(Qt::Key_Return) + is(Qt::Key_Enter) > 0) {
        place(centre, centre);
    } else {
        QWidget::keyPressEvent(event);
    }
}

void SceneView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    findCursor();
}

} // namespace cenote::widgets
