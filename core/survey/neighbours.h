#pragma once

#include <memory>
#include <vector>

#include <Eigen/Core>

namespace cenote::survey {

/// Finds the points of a fixed set that lie near a place. Any thread may ask.
class Neighbours {
public:
    struct Found {
        std::size_t index = 0;
        double squaredDistance = 0;
    };

    explicit Neighbours(std::vector<Eigen::Vector3d> points);
    ~Neighbours();

    /// Nearest first; fewer only if the set has fewer.
    [[nodiscard]] std::vector<Found> nearest(const Eigen::Vector3d& place, std::size_t count) const;

    /// In no order.
    [[nodiscard]] std::vector<Found> within(const Eigen::Vector3d& place, double radius) const;

private:
    struct Tree;

    std::unique_ptr<Tree> tree_;
};

} // namespace cenote::survey
