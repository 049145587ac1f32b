#include "widgets/view/annotations.h"

#include <QCoreApplication>

#include "render/sketch.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/lettering.h"
#include "widgets/controls/parameter_row.h"
#include "widgets/plan/course_painting.h"

namespace cenote::widgets {
namespace {

class Annotator {
    Q_DECLARE_TR_FUNCTIONS(Annotator)

public:
    Annotator(QPainter& painter, const render::Shot& shot) : painter_(painter), shot_(shot) {}

    void pins(const std::vector<Pin>& pins) {
        for (const Pin& pin : pins) {
            if (const std::optional<QPointF> at = shot_.viewpoint.project(pin.position)) {
                paintIcon(painter_, {*at - QPointF(5.5, 18), QSizeF(20, 20)}, "mark", theme().text);
                tag(*at + QPointF(14, -12), pin.label, theme().text);
            }
        }
    }

    void sensorNames() {
        const Pose& pose = shot_.content.snapshot->estimate.pose;
        std::vector<QPointF> taken;
        for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
            const Mounting& mounting = (*shot_.content.vehicle).*sensor.mounting;
            if (std::optional<QPointF> at = shot_.viewpoint.project(pose.toWorld(mounting.position))) {
                while (std::ranges::any_of(taken, [&](QPointF other) { return QLineF(other, *at).length() < 22; })) {
                    at->ry() += 23;
                }
                taken.push_back(*at);
                tag(*at + QPointF(-10, 16), translatedDeclaration(sensor.label), theme().text, Qt::AlignRight);
            }
        }
    }

    /// A doubtful position is named as such beside the vehicle, where the operator is looking.
    void doubt() {
        const navigation::Estimate& estimate = shot_.content.snapshot->estimate;
        const std::optional<QPointF> at = shot_.viewpoint.project(estimate.pose.position);
        if (at && estimate.quality != navigation::Quality::Good) {
            const bool lost = estimate.quality == navigation::Quality::Lost;
            tag(*at + QPointF(18, 18), lost ? tr("Position lost") : tr("Position uncertain"),
                lost ? theme().danger : theme().caution);
        }
    }

    void ring(const std::optional<QPointF>& at) {
        if (at) {
            painter_.setBrush(Qt::NoBrush);
            for (const QPen& pen : {QPen(shot_.look.background(), 5), QPen(theme().text, 2)}) {
                painter_.setPen(pen);
                painter_.drawEllipse(*at, 7, 7);
            }
        }
    }

    void coordinates(const WorldVector& place, bool onWall) {
        const Units units = unitsOf(shot_.look);
        const double rough = shot_.viewpoint.metresPerPixel(place);
        const int decimals = rough < 0.05 ? 2 : 1;
        const QString text =
            (onWall ? tr("Wall   N %1   E %2   depth %3") : tr("N %1   E %2   at the vehicle's depth, %3"))
                .arg(units.text(place.x(), decimals), units.text(place.y(), decimals), units.text(place.z(), decimals));
        tag(QPointF(shot_.viewpoint.size.width() - 12, shot_.viewpoint.size.height() - 21), text, theme().text,
            Qt::AlignRight);
    }

    void placing(const std::optional<QLineF>& drag) {
        const QPointF centre(shot_.viewpoint.size.width() / 2, shot_.viewpoint.size.height() / 2);
        ring(drag ? drag->p1() : centre);
        if (drag) {
            painter_.drawLine(*drag);
        }
        prompt(tr("Click where the vehicle is, or drag to give its heading too. Enter takes the ring; Esc cancels."));
    }

    /// Each stands above the last.
    void prompt(const QString& text) {
        if (!text.isEmpty()) {
            const QSizeF size = shot_.viewpoint.size;
            tag({size.width() / 2, size.height() - 76 - 24 * prompts_++}, text, theme().accent, Qt::AlignHCenter);
        }
    }

private:
    void tag(QPointF anchor, const QString& text, const QColor& ink, Qt::AlignmentFlag side = Qt::AlignLeft) {
        paintTag(painter_, shot_.look, anchor, text, ink, side);
    }

    QPainter& painter_;
    const render::Shot& shot_;
    int prompts_ = 0;
};

} // namespace

void paintAnnotations(QPainter& painter, const render::Shot& shot, const Annotations& annotations) {
    if (shot.look.shows(render::Layer::Plan)) {
        paintCourse(painter, shot, annotations.course);
        if (annotations.pilot) {
            paintPilot(painter, shot, *annotations.pilot);
        }
    }
    Annotator annotator(painter, shot);
    annotator.pins(annotations.pins);
    if (shot.content.vehicle && shot.look.shows(render::Layer::Mountings)) {
        annotator.sensorNames();
    } else if (shot.content.vehicle) {
        annotator.doubt();
    }
    if (annotations.pointed) {
        annotator.ring(shot.viewpoint.project(*annotations.pointed));
    }
    if (annotations.cursor) {
        annotator.coordinates(*annotations.cursor, annotations.cursorOnWall);
    }
    annotator.prompt(annotations.driving);
    annotator.prompt(annotations.prompt);
    if (annotations.placing) {
        annotator.placing(annotations.headingDrag);
    }
}

void paintTag(QPainter& painter, const render::Look& look, QPointF anchor, const QString& text, const QColor& ink,
              Qt::AlignmentFlag side) {
    if (text.isEmpty()) {
        return;
    }
    setInk(painter, ink, 12, QFont::Medium);
    const double width = painter.fontMetrics().horizontalAdvance(text) + 14;
    const double shift = side == Qt::AlignHCenter ? width / 2 : width * static_cast<int>(side == Qt::AlignRight);
    const QRectF place(anchor - QPointF(shift, 11), QSizeF(width, 22));
    paintPlate(painter, place, look);
    painter.drawText(place, Qt::AlignCenter | Qt::TextSingleLine, text);
}

void paintPlate(QPainter& painter, const QRectF& place, const render::Look& look) {
    painter.save();
    painter.setPen(Qt::NoPen);
    painter.setBrush(render::faded(look.background(), 0.8));
    painter.drawRoundedRect(place, 6, 6);
    painter.restore();
}

} // namespace cenote::widgets
