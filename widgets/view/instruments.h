#pragma once

#include <QPainter>

#include "render/picture.h"

namespace cenote::widgets {

struct LegendKey {
    QPen pen;
    QString text;
    bool ring = false;
};

/// Paints what is needed to read a picture: its legend, north arrow, scale bar and colour bar. `overlaid` are the keys
/// for what has been painted over it.
void paintInstruments(QPainter& painter, const render::Picture& picture, const std::vector<LegendKey>& overlaid);

} // namespace cenote::widgets
