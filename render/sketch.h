#pragma once

#include <QColor>
#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry/ellipse.h"
#include "core/geometry/frames.h"

namespace cenote::render {

/// Flat-coloured dots, lines and triangles: all that a layer has to produce.
struct Sketch {
    struct Corner {
        WorldVector position;
        QRgb colour;
    };

    void dot(const WorldVector& position, const QColor& colour) { dots.push_back({position, colour.rgba()}); }
    void line(const WorldVector& from, const WorldVector& to, const QColor& colour);
    void triangle(const std::array<WorldVector, 3>& corners, const QColor& colour);

    /// The ellipse with these two half axes.
    void ring(const WorldVector& centre, const WorldVector& first, const WorldVector& second, const QColor& colour);
    void ellipse(const WorldVector& centre, const Ellipse& shape, const QColor& colour);

    std::vector<Corner> dots;
    std::vector<Corner> lines;     ///< In pairs.
    std::vector<Corner> triangles; ///< In threes.
    double dotSize = 4;            ///< In logical pixels, as is the width.
    double lineWidth = 1;
};

QColor faded(QColor colour, double opacity);

} // namespace cenote::render
