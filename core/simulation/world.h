#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/geometry/frames.h"

namespace cenote::simulation {

/// The rock round a dive. The water's surface, at zero depth, is no part of it. Copies share it; any thread may ask.
class World {
public:
    /// One way of describing rock.
    class Rock {
    public:
        virtual ~Rock() = default;

        /// The distance from a point in the water to the nearest rock, or somewhat less.
        [[nodiscard]] virtual double clearanceAt(const WorldVector& point) const = 0;

        /// How far a ray goes along the unit vector `direction` before it meets rock; none if that is beyond `reach`.
        [[nodiscard]] virtual std::optional<double> castRay(const WorldVector& origin, const WorldVector& direction,
                                                            double reach) const = 0;

        /// The unit normal, towards the water, where castRay() says that a ray meets rock at `range`.
        [[nodiscard]] virtual WorldVector normalAt(const WorldVector& origin, const WorldVector& direction,
                                                   double range) const = 0;

        /// The nearest point of rock, if there is any within `reach`. By default, it is sought with rays.
        [[nodiscard]] virtual std::optional<WorldVector> nearestTo(const WorldVector& point, double reach) const;
    };

    /// As Rock::clearanceAt(), and negative inside the rock.
    using Clearance = std::function<double(const WorldVector&)>;

    explicit World(Clearance clearance);
    explicit World(std::shared_ptr<const Rock> rock) : rock_(std::move(rock)) {}

    [[nodiscard]] double clearanceAt(const WorldVector& point) const { return rock_->clearanceAt(point); }

    [[nodiscard]] std::optional<double> castRay(const WorldVector& origin, const WorldVector& direction,
                                                double reach) const {
        return rock_->castRay(origin, direction, reach);
    }

    [[nodiscard]] const Rock& rock() const { return *rock_; }

private:
    std::shared_ptr<const Rock> rock_;
};

/// An upright cylinder of water about north = east = 0.
World cylinderWorld(double radius, double depth);

/// A box of water about north = east = 0, whose length runs north.
World boxWorld(double length, double width, double depth);

} // namespace cenote::simulation
