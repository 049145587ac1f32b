#pragma once

#include <QPainter>

#include "render/picture.h"

namespace cenote::widgets {

/// Paints what is needed to read a picture: its legend, north arrow, scale bar and colour bar.
void paintInstruments(QPainter& painter, const render::Picture& picture);

} // namespace cenote::widgets
