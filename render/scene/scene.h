#pragma once

#include <chrono>
#include <memory>

#include "render/detail.h"
#include "render/picture.h"

namespace cenote::render {

/// Turns shots into pictures with VTK. One OpenGL context must be current on the calling thread for its whole life.
class Scene {
public:
    Scene();
    ~Scene();

    /// Meshes what has changed in the shot's map, until the deadline. Returns whether that was all of it.
    bool mesh(const Shot& shot, std::chrono::steady_clock::time_point deadline);

    /// Draws the shot, with the map as far as it is meshed.
    Picture draw(const Shot& shot, const Detail& detail);

private:
    struct Parts;

    std::unique_ptr<Parts> parts_;
    bool wholeMap_ = false;
};

} // namespace cenote::render
