#pragma once

#include "core/map/block.h"
#include "tests/bench/engine/workload.h"

namespace cenote::bench {

/// The simplest fast peer: one byte a cell in one array, walked after Amanatides and Woo.
class DenseGrid {
public:
    /// Just large enough for the rays.
    explicit DenseGrid(const std::vector<Ray>& rays) {
        Eigen::Array3d highest = corner_ = rays.front().origin;
        for (const Ray& ray : rays) {
            corner_ = corner_.min(ray.origin.array()).min(ray.end().array());
            highest = highest.max(ray.origin.array()).max(ray.end().array());
        }
        corner_ = ((corner_ / kResolution).floor() - 1) * kResolution;
        size_ = ((highest - corner_) / kResolution).cast<int>() + 2;
        cells_.resize(size_.cast<std::size_t>().prod());
    }

    /// As the evidence grid does it, less the care for grazed walls.
    void insert(const Ray& ray, double margin) {
        const auto add = [](map::Evidence& cell, int change) {
            cell = static_cast<map::Evidence>(std::clamp(cell + change, map::kSurestWater, map::kSurestWall));
            return false;
        };
        walk(ray, ray.range - margin - kResolution, [&](map::Evidence& cell) { return add(cell, -2); });
        walk({ray.end(), ray.direction}, 1e-9, [&](map::Evidence& cell) { return add(cell, map::kHit); });
    }

    std::optional<double> cast(const Ray& ray, double reach) {
        return walk(ray, reach, [](map::Evidence cell) { return cell > 0; });
    }

private:
    template <class Stop>
    std::optional<double> walk(const Ray& ray, double reach, Stop stop) {
        const Eigen::Array3d start = (ray.origin.array() - corner_) / kResolution;
        const Eigen::Array3d forward = (ray.direction.array() > 0).cast<double>();
        const Eigen::Array3d perCell = kResolution / ray.direction.array().abs().max(1e-30);
        const Eigen::Array3i strides(1, size_.x(), size_.x() * size_.y());
        const Eigen::Array3i steps = strides * (2 * forward.cast<int>() - 1);
        Eigen::Array3d next = (start.floor() + forward - start).abs() * perCell;
        const double limit =
            std::min(reach, ((forward * size_.cast<double>() - start).abs() * perCell).minCoeff() - 1e-6);

        std::ptrdiff_t index = (start.cast<std::ptrdiff_t>() * strides.cast<std::ptrdiff_t>()).sum();
        double distance = 0;
        const auto cross = [&](int axis) {
            distance = next[axis];
            next[axis] += perCell[axis];
            index += steps[axis];
        };
        while (distance < limit) {
            if (stop(cells_[index])) {
                return distance;
            }
            if (next.x() < next.y() && next.x() < next.z()) {
                cross(0);
            } else if (next.y() < next.z()) {
                cross(1);
            } else {
                cross(2);
            }
        }
        return std::nullopt;
    }

    Eigen::Array3d corner_;
    Eigen::Array3i size_;
    std::vector<map::Evidence> cells_;
};

} // namespace cenote::bench
