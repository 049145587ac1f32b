#include "widgets/plan/course_painting.h"

#include <QSet>

#include "render/sketch.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/lettering.h"
#include "widgets/view/annotations.h"

namespace cenote::widgets {
namespace {

using render::Layer;

QPen rehearsalPen(const render::Look& look) {
    return {look.colourOf(Layer::PreviousRun), 2.6, Qt::DotLine, Qt::RoundCap};
}

QPen routePen(const render::Look& look) {
    return {look.colourOf(Layer::Vehicle), 1.8, Qt::SolidLine, Qt::RoundCap};
}

/// The part of a line that is in the picture. A dashed line that ran miles off it would take seconds to draw.
std::optional<QLineF> visiblePart(const render::Viewpoint& view, const WorldVector& from, const WorldVector& to) {
    const double halfHeight = view.parallel ? view.spread() * view.distance : 0;
    const double widening = view.parallel ? 0 : view.spread();
    const double aspect = view.size.width() / view.size.height();
    // How far inside each side of the field of view a point is.
    const auto margins = [&](const WorldVector& point) {
        const WorldVector seen = point - view.eye();
        const double ahead = seen.dot(view.forward());
        const double half = 1.05 * (halfHeight + widening * ahead);
        const double across = seen.dot(view.right()) / aspect;
        const double above = seen.dot(view.up());
        return std::array{half - across, half + across, half - above, half + above, view.parallel ? 1 : ahead - 0.1};
    };
    const std::array first = margins(from);
    const std::array second = margins(to);
    double enters = 0;
    double leaves = 1;
    for (std::size_t side = 0; side < first.size(); ++side) {
        if (first.at(side) < 0 && second.at(side) < 0) {
            return std::nullopt;
        }
        const double crossing = first.at(side) / (first.at(side) - second.at(side));
        enters = first.at(side) < 0 ? std::max(enters, crossing) : enters;
        leaves = second.at(side) < 0 ? std::min(leaves, crossing) : leaves;
    }
    const std::optional<QPointF> start = view.project(from + (to - from) * enters);
    const std::optional<QPointF> end = view.project(from + (to - from) * leaves);
    return start && end && enters <= leaves ? std::optional(QLineF(*start, *end)) : std::nullopt;
}

/// Draws on a casing, which sets the line off from the walls. Returns the longest stretch that is seen.
QLineF paintPath(QPainter& painter, const render::Shot& shot, const std::vector<WorldVector>& path, const QPen& pen) {
    std::vector<QPolygonF> runs;
    QLineF longest;
    for (std::size_t from = 0, to = 1; to < path.size(); ++to) {
        if (to + 1 < path.size() && (path[to] - path[from]).norm() < 3 * shot.viewpoint.metresPerPixel(path[to])) {
            continue;
        }
        if (const std::optional<QLineF> line = visiblePart(shot.viewpoint, path[from], path[to])) {
            if (runs.empty() || QLineF(runs.back().back(), line->p1()).length() > 0.5) {
                runs.push_back(QPolygonF({line->p1()}));
            }
            runs.back().append(line->p2());
            longest = line->length() > longest.length() ? *line : longest;
        }
        from = to;
    }
    for (const QPen& layer : {QPen(render::faded(shot.look.background(), 0.7), pen.widthF() + 2), pen}) {
        painter.setPen(layer);
        for (const QPolygonF& run : runs) {
            painter.drawPolyline(run);
        }
    }
    return longest;
}

void paintArrowhead(QPainter& painter, const QLineF& line, const QColor& colour) {
    if (line.length() > 5 * kMarkerRadius) {
        const QPointF ahead = (line.p2() - line.p1()) / line.length() * 6;
        const QPointF side(-ahead.y(), ahead.x());
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        const QPointF middle = line.center();
        painter.drawPolygon(QPolygonF({middle + ahead, middle - ahead + side * 0.9, middle - ahead - side * 0.9}));
    }
}

void paintBadge(QPainter& painter, const render::Look& look, QPointF centre, const QString& icon, const QColor& ink) {
    const QRectF place(centre - QPointF(9, 9), QSizeF(18, 18));
    paintPlate(painter, place.adjusted(-1, -1, 1, 1), look);
    paintIcon(painter, place, icon, ink);
}

void paintLegs(QPainter& painter, const render::Shot& shot, const Course& course) {
    const std::vector<dive::Step>& steps = course.plan->steps;
    for (std::size_t step = 0; step < steps.size() && course.legOf(step) != nullptr; ++step) {
        // The ends go with a waypoint that is being dragged, ahead of the check.
        std::vector<WorldVector> path = course.legOf(step)->path;
        const auto tie = [&](WorldVector& end, std::size_t owner) {
            if (const auto* waypoint = std::get_if<dive::Waypoint>(&steps[owner])) {
                end = waypoint->place();
            }
        };
        tie(path.back(), step);
        if (step > 0) {
            tie(path.front(), step - 1);
        }
        QPen pen = legPen(shot.look, *course.legOf(step));
        pen.setWidthF(pen.widthF() * (course.editing ? 1 : 0.65));
        painter.setOpacity(step < course.flying.value_or(0) ? 0.4 : 1);
        const QLineF longest = paintPath(painter, shot, path, pen);
        if (course.editing) {
            paintArrowhead(painter, longest, pen.color());
        }
    }
    painter.setOpacity(1);
}

void paintMarkers(QPainter& painter, const render::Shot& shot, const Course& course) {
    const QRectF picture({}, shot.viewpoint.size);
    QSet<QPoint> taken;
    const auto mark = [&](std::size_t step, bool always) {
        const std::optional<WorldVector> place = course.markerOf(step);
        const std::optional<QPointF> at = place ? shot.viewpoint.project(*place) : std::nullopt;
        if (!at || !picture.contains(*at) || (taken.contains((*at / kMarkerRadius).toPoint()) && !always)) {
            return;
        }
        taken.insert((*at / kMarkerRadius).toPoint());
        if (const std::optional<Concern> concern = course.concernAt(step, {})) {
            paintBadge(painter, shot.look, *at + QPointF(15, -13), concern->icon, theme().of(concern->tone));
        }
        paintMarker(painter, shot.look, *at, step, course);
    };
    for (std::size_t step = 0; course.editing && step < course.plan->steps.size(); ++step) {
        mark(step, false);
    }
    if (course.editing && course.selected) {
        mark(*course.selected, true);
    }
}

} // namespace

QPen legPen(const render::Look& look, const control::Leg& leg) {
    const bool bad = leg.nearWall || !leg.refusal.empty();
    const QColor sound = leg.unknownWater ? theme().caution : look.colourOf(Layer::Plan);
    QPen pen(bad ? theme().danger : sound, bad ? 4 : 2, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (leg.unknownWater) {
        pen.setDashPattern({7 / pen.widthF(), 4 / pen.widthF()});
    }
    return pen;
}

void paintMarker(QPainter& painter, const render::Look& look, QPointF centre, std::size_t step, const Course& course) {
    const bool selected = step == course.selected;
    const QColor colour = look.colourOf(step == course.flying ? Layer::Vehicle : Layer::Plan);
    painter.setPen(QPen(colour, 1.6));
    painter.setBrush(selected ? colour : look.background());
    const QRectF disc(centre - QPointF(kMarkerRadius, kMarkerRadius), QSizeF(2 * kMarkerRadius, 2 * kMarkerRadius));
    // Only round ones can be dragged.
    const double corner = course.handleOf(step) ? kMarkerRadius : 3;
    painter.drawRoundedRect(disc, corner, corner);
    setInk(painter, selected ? look.background() : theme().text, step < 99 ? 11 : 8, QFont::Bold);
    paintText(painter, centre, Qt::AlignCenter, QString::number(step + 1));
}

void paintCourse(QPainter& painter, const render::Shot& shot, const Course& course) {
    paintLegs(painter, shot, course);
    if (course.rehearsed) {
        std::vector<WorldVector> path;
        std::ranges::transform(*course.rehearsed, std::back_inserter(path),
                               [](const TimedPose& step) { return step.pose.position; });
        paintPath(painter, shot, path, rehearsalPen(shot.look));
    }
    paintMarkers(painter, shot, course);
}

void paintPilot(QPainter& painter, const render::Shot& shot, const control::Status& pilot) {
    const QPen pen = routePen(shot.look);
    paintArrowhead(painter, paintPath(painter, shot, pilot.route, pen), pen.color());
    if (const std::optional<QPointF> home = shot.viewpoint.project(pilot.home)) {
        paintBadge(painter, shot.look, *home - QPointF(0, 20), "home", theme().text);
    }
    if (const auto& wall = pilot.wall) {
        const WorldVector along = WorldVector(-wall->normal.y(), wall->normal.x(), 0) * (wall->distance / 2);
        const WorldVector vehicle = wall->point + wall->normal * wall->distance;
        paintPath(painter, shot, {wall->point - along, wall->point + along}, QPen(pen.color(), 4));
        paintPath(painter, shot, {wall->point, vehicle}, QPen(pen.color(), 1.5, Qt::DotLine));
        if (const std::optional<QPointF> at = shot.viewpoint.project(wall->point)) {
            paintTag(painter, shot.look, *at + QPointF(12, -16), unitsOf(shot.look).text(wall->distance, 2),
                     theme().text);
        }
    }
}

std::vector<LegendKey> courseKeys(const render::Look& look, const Course& course,
                                  const std::optional<control::Status>& pilot) {
    std::vector<LegendKey> keys;
    const auto add = [&](bool drawn, const QPen& pen, const QString& text) {
        if (drawn) {
            keys.push_back({pen, text});
        }
    };
    const std::vector<control::Leg>& legs = course.layout->legs;
    add(!legs.empty(), legPen(look, {}),
        pilot && !course.flying ? StepWords::tr("Plan, not being flown") : StepWords::tr("Plan"));
    add(std::ranges::any_of(legs, &control::Leg::nearWall), legPen(look, {.nearWall = true}),
        StepWords::tr("Plan, too near rock"));
    add(std::ranges::any_of(legs, &control::Leg::unknownWater), legPen(look, {.unknownWater = true}),
        StepWords::tr("Plan, in unknown water"));
    add(course.rehearsed != nullptr, rehearsalPen(look), StepWords::tr("Rehearsal"));
    add(pilot && pilot->route.size() > 1, routePen(look), StepWords::tr("The pilot's route"));
    return keys;
}

} // namespace cenote::widgets
