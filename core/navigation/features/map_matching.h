#pragma once

#include "core/navigation/features/joint_compatibility.h"
#include "core/navigation/features/submap.h"

namespace cenote::navigation {

/// The features that two maps share: in each Pairing, `seen` is of `own` and `known` of `other`. Labels settle it;
/// without them there are none unless the patterns fit beyond reasonable doubt. `blur` is the variance by which a
/// target may seem to move when it is seen from another side.
std::vector<Pairing> matchMaps(const WorldView& own, const WorldView& other, double blur);

/// An anchor on shared features, and which of the other map's they are.
struct Mooring {
    Anchor anchor;
    std::vector<std::size_t> known;
    double vagueness = 0;
};

/// Root shifting: of the shared features, the one or, without a compass, the two that place `own` best, at the location
/// that `other` gives them. None if there are too few.
std::optional<Mooring> moor(const FeatureMap& own, const WorldView& other, std::vector<Pairing> shared,
                            bool hasCompass);

/// Of confirmed features in a square metre, where they are thickest.
double densityOf(std::span<const Eigen::Vector2d> places);

} // namespace cenote::navigation
