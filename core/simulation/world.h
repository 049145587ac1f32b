#pragma once

#include <functional>
#include <optional>

#include "core/geometry/frames.h"

namespace cenote::simulation {

/// The rock round a dive, as a signed distance. The water's surface, at zero depth, is no part of it.
class World {
public:
    /// The distance from a point in the water to the nearest rock, or somewhat less; negative inside the rock.
    using Clearance = std::function<double(const WorldVector&)>;

    explicit World(Clearance clearance) : clearance_(std::move(clearance)) {}

    [[nodiscard]] double clearanceAt(const WorldVector& point) const { return clearance_(point); }

    /// How far a ray goes along the unit vector `direction` before it meets rock; none if that is beyond `reach`.
    [[nodiscard]] std::optional<double> castRay(const WorldVector& origin, const WorldVector& direction,
                                                double reach) const;

private:
    Clearance clearance_;
};

/// An upright cylinder of water about north = east = 0.
World cylinderWorld(double radius, double depth);

/// A box of water about north = east = 0, whose length runs north.
World boxWorld(double length, double width, double depth);

} // namespace cenote::simulation
