#pragma once

#include <cstdint>
#include <vector>

#include <Eigen/Core>

namespace cenote::render {

/// Triangles, or points if there are none. Lengths are cells, along north, east and down.
struct Mesh {
    struct Vertex {
        Eigen::Vector3f position;
        Eigen::Vector3f normal;
        Eigen::Vector3f towardsWater; ///< Of unit length, or zero where no side is wetter.
        float evidence = 0;           ///< From 0 to 1.
    };

    /// The corners go anticlockwise, seen from outside the rock.
    void addQuad(std::int32_t first, std::int32_t second, std::int32_t third, std::int32_t fourth);
    void append(const Mesh& other, const Eigen::Vector3f& offset);

    /// What drawing it costs, in triangles or points.
    [[nodiscard]] std::size_t weight() const { return corners.empty() ? vertices.size() : corners.size() / 3; }

    std::vector<Vertex> vertices;
    std::vector<std::int32_t> corners; ///< Three for each triangle.
};

/// Merges the vertices in each cube of `step` cells, for a mesh that spans `side` cells. Those on its borders are kept
/// at a step of two, so that it still meets its neighbours. At more they merge with each other, and may leave cracks.
Mesh coarsened(const Mesh& fine, int side, int step);

} // namespace cenote::render
