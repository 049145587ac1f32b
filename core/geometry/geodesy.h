#pragma once

#include "core/geometry/angle.h"
#include "core/geometry/frames.h"

namespace cenote {

/// A place on the WGS 84 ellipsoid.
struct GeoPoint {
    Angle latitude;
    Angle longitude;
};

/// `place` in the world frame whose origin is `origin`, at zero depth.
WorldVector toLocal(const GeoPoint& origin, const GeoPoint& place);
GeoPoint toGeographic(const GeoPoint& origin, const WorldVector& position);

} // namespace cenote
