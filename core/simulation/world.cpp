#include "core/simulation/world.h"

#include <algorithm>
#include <cmath>

namespace cenote::simulation {
namespace {

/// Lets a grazing ray get on. Rock thinner than this may be missed.
constexpr double kShortestStep = 0.05;

class SignedDistance final : public World::Rock {
public:
    explicit SignedDistance(World::Clearance clearance) : clearance_(std::move(clearance)) {}

    [[nodiscard]] double clearanceAt(const WorldVector& point) const override { return clearance_(point); }

    [[nodiscard]] std::optional<double> castRay(const WorldVector& origin, const WorldVector& direction,
                                                double reach) const override {
        double clearance = clearance_(origin);
        if (clearance <= 0) {
            return 0.0;
        }
        for (double range = 0; range < reach;) {
            const double step = std::max(clearance, kShortestStep);
            const double next = clearance_(origin + direction * (range + step));
            if (next <= 0) {
                const double crossing = range + step * clearance / (clearance - next);
                return crossing <= reach ? std::optional(crossing) : std::nullopt;
            }
            range += step;
            clearance = next;
        }
        return std::nullopt;
    }

    [[nodiscard]] WorldVector normalAt(const WorldVector& origin, const WorldVector& direction,
                                       double range) const override {
        const WorldVector point = origin + direction * range;
        const double here = clearance_(point);
        WorldVector slope;
        for (int axis = 0; axis < 3; ++axis) {
            slope[axis] = clearance_(point + WorldVector(Eigen::Vector3d::Unit(axis)) * kShortestStep) - here;
        }
        return WorldVector(slope.normalized());
    }

private:
    World::Clearance clearance_;
};

} // namespace

std::optional<WorldVector> World::Rock::nearestTo(const WorldVector& point, double reach) const {
    if (clearanceAt(point) > reach) {
        return std::nullopt;
    }
    // Rays all round, then ever closer to the shortest.
    constexpr double kObliqueReach = 1.3;
    double shortest = kObliqueReach * reach;
    Eigen::Vector3d best = Eigen::Vector3d::Zero();
    for (const double spread : {1.0, 0.3, 0.15, 0.07}) {
        const Eigen::Vector3d centre = best;
        for (int index = 0; index < 27 && (spread == 1 || !centre.isZero()); ++index) {
            const Eigen::Vector3i step(index % 3 - 1, index / 3 % 3 - 1, index / 9 - 1);
            const WorldVector direction((centre + spread * step.cast<double>()).normalized());
            if (const auto range = step.isZero() ? std::nullopt : castRay(point, direction, shortest)) {
                shortest = *range;
                best = direction;
            }
        }
    }
    return shortest <= reach ? std::optional(point + WorldVector(best) * shortest) : std::nullopt;
}

World::World(Clearance clearance) : rock_(std::make_shared<SignedDistance>(std::move(clearance))) {}

World cylinderWorld(double radius, double depth) {
    return World(
        [=](const WorldVector& point) { return std::min(radius - point.head<2>().norm(), depth - point.z()); });
}

World boxWorld(double length, double width, double depth) {
    return World([=](const WorldVector& point) {
        return std::min({length / 2 - std::abs(point.x()), width / 2 - std::abs(point.y()), depth - point.z()});
    });
}

} // namespace cenote::simulation
