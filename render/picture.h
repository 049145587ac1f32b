#pragma once

#include <QImage>

#include "render/extent.h"
#include "render/viewpoint.h"

namespace cenote::render {

/// A request for a picture.
struct Shot {
    Content content;
    Look look;
    Viewpoint viewpoint;
    double pixelRatio = 1;
    bool steered = false; ///< The operator is moving the camera, so speed matters more than detail.
};

struct Picture {
    Shot shot;
    QImage image; ///< Covers the viewpoint's size, at whatever density there was time for.
    Extent extent;
    bool wholeMap = false; ///< False while some of the map's changes are still to be meshed.
};

} // namespace cenote::render
