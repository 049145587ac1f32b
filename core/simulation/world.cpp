#include "core/simulation/world.h"

#include <algorithm>
#include <cmath>

namespace cenote::simulation {
namespace {

/// Lets a grazing ray get on. Rock thinner than this may be missed.
constexpr double kShortestStep = 0.05;

} // namespace

std::optional<double> World::castRay(const WorldVector& origin, const WorldVector& direction, double reach) const {
    double clearance = clearanceAt(origin);
    if (clearance <= 0) {
        return 0.0;
    }
    for (double range = 0; range < reach;) {
        const double step = std::max(clearance, kShortestStep);
        const double next = clearanceAt(origin + direction * (range + step));
        if (next <= 0) {
            const double crossing = range + step * clearance / (clearance - next);
            return crossing <= reach ? std::optional(crossing) : std::nullopt;
        }
        range += step;
        clearance = next;
    }
    return std::nullopt;
}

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
