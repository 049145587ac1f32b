#pragma once

#include "core/survey/cavity.h"
#include "core/survey/drawing.h"

/// Drawings of the water's outline.
namespace cenote::survey {

/// The outline from above, with the track and the places. x is east and y north.
Drawing drawPlan(const Cavity& cavity, const Site& site);

/// The outline from the side, across the site's longest level axis. y is height.
Drawing drawProfile(const Cavity& cavity, const Site& site);

/// The upright cut through two places, seen with `from` on the left.
Drawing drawUprightCut(const Cavity& cavity, const WorldVector& from, const WorldVector& to);
Drawing drawLevelCut(const Cavity& cavity, double depth);

/// A cut square to the track, of the water that the vehicle was in.
struct CrossSection {
    double along = 0; ///< Travel from the start of the track.
    WorldVector position;
    double area = 0;
    Drawing outline; ///< About the vehicle, looking ahead.
};

/// Evenly spaced along the track; none if there is no track.
std::vector<CrossSection> crossSectionsOf(const Cavity& cavity, const Site& site, int count = 12);

/// Side by side, at one scale, each with its area.
Drawing drawCrossSections(const std::vector<CrossSection>& sections);

} // namespace cenote::survey
