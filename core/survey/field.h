#pragma once

#include <Eigen/Core>

namespace cenote::survey {

/// A number at each node of a dense 3D lattice.
struct Field {
    using Node = Eigen::Array3i;

    explicit Field(const Node& nodes = Node::Zero()) : size(nodes), values(Eigen::ArrayXf::Zero(nodes.prod())) {}

    [[nodiscard]] Eigen::Index indexOf(const Node& node) const {
        return node.x() + size.x() * (node.y() + size.y() * node.z());
    }

    float& operator[](const Node& node) { return values[indexOf(node)]; }
    float operator[](const Node& node) const { return values[indexOf(node)]; }

    /// Visits every node that has neighbours on all sides.
    template <class Visit>
    void forEachInner(Visit visit) const {
        for (int z = 1; z + 1 < size.z(); ++z) {
            for (int y = 1; y + 1 < size.y(); ++y) {
                for (int x = 1; x + 1 < size.x(); ++x) {
                    visit(Node(x, y, z));
                }
            }
        }
    }

    /// By central differences, at an inner node.
    [[nodiscard]] Eigen::Vector3f gradientAt(const Node& node) const;

    /// Interpolated between nodes; `beyond` outside the lattice.
    [[nodiscard]] float sample(const Eigen::Vector3d& place, float beyond) const;

    /// By a Gaussian of `sigma` nodes, with zeros outside the lattice.
    [[nodiscard]] Field blurred(float sigma) const;

    Node size;
    Eigen::ArrayXf values;
};

} // namespace cenote::survey
