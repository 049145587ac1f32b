#pragma once

#include <vector>

#include "core/geometry/frames.h"

namespace cenote::control {

/// The way that the vehicle has come from home, less the stretches that it went back along.
class Trail {
public:
    /// `spacing` must be less than the width of the hull: no rock then fits in a loop that is cut out.
    explicit Trail(double spacing) : spacing_(spacing) {}

    /// The first place is home.
    void extend(const WorldVector& place);

    /// Forgets all beyond the first `count` places, as they are retraced.
    void shortenTo(std::size_t count) { places_.resize(std::clamp<std::size_t>(count, 1, places_.size())); }

    [[nodiscard]] const std::vector<WorldVector>& places() const { return places_; }
    [[nodiscard]] WorldVector home() const { return places_.empty() ? WorldVector() : places_.front(); }

private:
    double spacing_;
    std::vector<WorldVector> places_;
};

} // namespace cenote::control
