#pragma once

#include "render/picture.h"

namespace cenote::render {

/// A place on a wall that is steep enough to face.
struct WallFace {
    WorldVector point;
    WorldVector normal; ///< Level, and into the water.
};

/// The wall drawn at `pixel` or, failing that, just beside it at the depth of `from`. Seen from above a wall is only a
/// line, so there the second comes first. A wall with water on both sides faces `from`.
std::optional<WallFace> pickWallFace(const Shot& shot, QPointF pixel, const WorldVector& from);

} // namespace cenote::render
