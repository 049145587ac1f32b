#pragma once

#include "core/survey/skin.h"

namespace cenote::survey {

/// A turn about the vertical through `pivot`, and then a shift.
struct Alignment {
    [[nodiscard]] WorldVector apply(const WorldVector& place) const {
        return pivot + turnBy(turn) * (place - pivot) + shift;
    }

    [[nodiscard]] Alignment inverse() const { return {pivot + shift, -turn, -shift}; }

    WorldVector pivot;
    Angle turn;
    WorldVector shift;
};

/// How a second map lies on a first.
struct Comparison {
    Alignment alignment; ///< Takes the second's places to the first's.
    double overlap = 0;  ///< The share of the second's wall that lies on the first's.
    double medianDifference = 0;

    Skin walls; ///< The second's, aligned.
    /// For each vertex, how far it stands out into the first's water. None where the first has no wall near.
    std::vector<std::optional<double>> differences;
    double tolerance = 0; ///< Smaller differences are within what the maps can tell.

    /// Grey for none, red where the second has more rock, and blue where it has less.
    [[nodiscard]] std::uint32_t colourOf(std::size_t vertex) const;
};

/// Both must have been made with a compass, or with about the same heading. Throws an Error if they do not overlap.
Comparison compare(const Site& first, const Site& second);

/// The evidence and places of both, in the first's frame and cells.
Site merged(const Site& first, const Site& second, const Alignment& alignment);

} // namespace cenote::survey
