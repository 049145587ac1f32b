#include "render/meshing/mesh.h"

#include <algorithm>
#include <cmath>

namespace cenote::render {

void Mesh::addQuad(std::int32_t first, std::int32_t second, std::int32_t third, std::int32_t fourth) {
    corners.insert(corners.end(), {first, second, third, first, third, fourth});
}

void Mesh::append(const Mesh& other, const Eigen::Vector3f& offset) {
    const auto first = static_cast<std::int32_t>(vertices.size());
    for (const Vertex& vertex : other.vertices) {
        vertices.emplace_back(vertex).position += offset;
    }
    for (const std::int32_t corner : other.corners) {
        corners.push_back(first + corner);
    }
}

Mesh coarsened(const Mesh& fine, int side, int step) {
    const int width = side / step + 2;
    const auto slotOf = [&](float position) {
        const int cell = std::clamp(static_cast<int>(std::floor(position - 0.5F)), -1, side - 1);
        return cell == side - 1 ? width - 1 : (cell + step) / step;
    };

    Mesh coarse;
    std::vector<std::int32_t> clusterAt(width * width * width, -1);
    std::vector<std::int32_t> clusterOf;
    std::vector<float> members;
    for (const Mesh::Vertex& vertex : fine.vertices) {
        const Eigen::Vector3f& at = vertex.position;
        const Eigen::Array3i slot(slotOf(at.x()), slotOf(at.y()), slotOf(at.z()));
        const bool kept = step <= 2 && (slot == 0 || slot == width - 1).any();
        std::int32_t alone = -1;
        std::int32_t& cluster = kept ? alone : clusterAt[slot.x() + width * (slot.y() + width * slot.z())];
        if (cluster < 0) {
            cluster = static_cast<std::int32_t>(coarse.vertices.size());
            coarse.vertices.push_back(vertex);
            members.push_back(1);
        } else {
            Mesh::Vertex& mean = coarse.vertices[cluster];
            const float share = 1 / ++members[cluster];
            mean.position += (vertex.position - mean.position) * share;
            mean.normal += (vertex.normal - mean.normal) * share;
            mean.towardsWater += (vertex.towardsWater - mean.towardsWater) * share;
            mean.evidence += (vertex.evidence - mean.evidence) * share;
        }
        clusterOf.push_back(cluster);
    }
    for (std::size_t corner = 0; corner < fine.corners.size(); corner += 3) {
        const std::int32_t first = clusterOf[fine.corners[corner]];
        const std::int32_t second = clusterOf[fine.corners[corner + 1]];
        const std::int32_t third = clusterOf[fine.corners[corner + 2]];
        if (first != second && second != third && third != first) {
            coarse.corners.insert(coarse.corners.end(), {first, second, third});
        }
    }
    return coarse.corners.empty() && !fine.corners.empty() ? Mesh() : coarse;
}

} // namespace cenote::render
