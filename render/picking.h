#pragma once

#include "render/content.h"
#include "render/look.h"
#include "render/viewpoint.h"

namespace cenote::render {

/// The first wall along the ray that is drawn: not one that is hidden, cut away or outside the slice.
std::optional<WorldVector> pickWall(const Content& content, const Look& look, const Ray& ray);

/// Where the ray meets the level plane at `depth`; none if it misses or only grazes it.
std::optional<WorldVector> pickLevel(double depth, const Ray& ray);

} // namespace cenote::render
