#pragma once

#include <QImage>

#include "core/map/grid_writer.h"

namespace cenote::tests {

/// A cube of open water, `side` cells wide from `corner`, inside walls one cell thick.
inline map::EvidenceGrid roomMap(int side, double resolution = 1, map::Cell corner = {}) {
    map::EvidenceGrid grid(resolution);
    {
        map::GridWriter writer(grid);
        for (int x = -1; x <= side; ++x) {
            for (int y = -1; y <= side; ++y) {
                for (int z = -1; z <= side; ++z) {
                    const bool water = std::min({x, y, z}) >= 0 && std::max({x, y, z}) < side;
                    writer.set(corner + map::Cell{x, y, z}, water ? map::kSurestWater : 64);
                }
            }
        }
    }
    return grid;
}

template <class Matches>
int countPixels(const QImage& picture, Matches matches) {
    const QImage image = picture.convertToFormat(QImage::Format_RGB32);
    const auto* pixels = reinterpret_cast<const QRgb*>(image.constBits());
    return static_cast<int>(std::count_if(pixels, pixels + image.width() * image.height(), matches));
}

inline int pixelsLike(const QImage& picture, const QColor& colour) {
    const QRgb wanted = colour.rgb();
    return countPixels(picture, [wanted](QRgb pixel) {
        return std::abs(qRed(pixel) - qRed(wanted)) + std::abs(qGreen(pixel) - qGreen(wanted)) +
                   std::abs(qBlue(pixel) - qBlue(wanted)) <
               60;
    });
}

/// Those in the greens and blues of the depth scale, which no background, grid or track has.
inline int wallPixels(const QImage& picture) {
    return countPixels(picture, [](QRgb pixel) { return std::max(qGreen(pixel), qBlue(pixel)) - qRed(pixel) > 28; });
}

} // namespace cenote::tests
