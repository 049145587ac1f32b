#pragma once

#include <QColor>
#include <array>

#include "render/look.h"

namespace cenote::render {

/// Colours at even steps, whose lightness changes evenly from one end to the other.
struct ColourScale {
    static constexpr int kStops = 7;

    /// `share` runs from 0 to 1.
    [[nodiscard]] QColor at(double share) const;

    std::array<QRgb, kStops> stops;
};

/// From shallow to deep, or from the least evidence to the most.
const ColourScale& scaleFor(Colouring colouring);

/// From the lightest particle to the heaviest.
const ColourScale& weightScale();

/// From silence to the strongest sonar echo.
const ColourScale& echoScale();

} // namespace cenote::render
