#pragma once

#include <QPainter>

#include "core/control/status.h"
#include "render/picture.h"
#include "widgets/plan/course.h"
#include "widgets/view/instruments.h"

/// Plans and the pilot's doings are painted over the picture, so they are never hidden by rock and follow the pointer
/// without waiting for the renderer.
namespace cenote::widgets {

inline constexpr double kMarkerRadius = 10;

/// A press that moves no further than this is a click.
inline constexpr double kShakyPixels = 4;

void paintCourse(QPainter& painter, const render::Shot& shot, const Course& course);

/// Its route, its home and the wall that it works on.
void paintPilot(QPainter& painter, const render::Shot& shot, const control::Status& pilot);

/// For the kinds of line that those two draw.
std::vector<LegendKey> courseKeys(const render::Look& look, const Course& course,
                                  const std::optional<control::Status>& pilot);

/// A leg near a wall is heavy, and one through unknown water is dashed.
QPen legPen(const render::Look& look, const control::Leg& leg);

/// A step's number in a disc.
void paintMarker(QPainter& painter, const render::Look& look, QPointF centre, std::size_t step, const Course& course);

} // namespace cenote::widgets
