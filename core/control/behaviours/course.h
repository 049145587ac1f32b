#pragma once

#include <vector>

#include "core/geometry/frames.h"

namespace cenote::control {

/// A line of places, and how far along it the vehicle has come.
class Course {
public:
    /// Needs at least two places.
    explicit Course(std::vector<WorldVector> places);

    /// Moves on to the nearest point within `reach` ahead. It never goes back, nor skips to a later pass nearby.
    void advance(const WorldVector& place, double reach);

    /// The point `distance` further on, or the end.
    [[nodiscard]] WorldVector ahead(double distance) const;

    [[nodiscard]] double lengthLeft() const { return distances_.back() - done_; }
    [[nodiscard]] std::size_t placesLeft() const { return places_.size() - next_; }
    [[nodiscard]] const WorldVector& end() const { return places_.back(); }
    [[nodiscard]] std::vector<WorldVector> rest() const;

private:
    std::vector<WorldVector> places_;
    std::vector<double> distances_; ///< Of each place from the first.
    std::size_t next_ = 1;          ///< Ends the stretch that the vehicle is on.
    double done_ = 0;
};

} // namespace cenote::control
